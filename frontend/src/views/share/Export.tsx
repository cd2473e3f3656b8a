import { api, download } from "../../api/client";
import { CopyLink } from "../../shell/CopyLink";
import { useAction } from "../../state/async";
import { chosenScheme, type KnownScheme } from "../../state/schemes";
import { ofStudy } from "../../state/study";
import { language, strings } from "../../text/language";
import { Button } from "../../ui/Button";
import { Icon } from "../../ui/Icon";
import { Page, Section } from "../../ui/layout";
import { SchemePicker, WithScheme } from "../../ui/SchemePicker";
import { Failure, Loading } from "../../ui/states";
import { SchemeScene } from "../schemes/SchemeScene";
import { BriefButton } from "./BriefButton";
import { finishedRun } from "./finishedRun";
import { Report } from "./Report";
import { Sources } from "./Sources";
import "./share.css";

const t = strings(
  {
    title: "Take it away",
    files: "The scheme as a file",
    uses: {
      xlsx: "Works order",
      csv: "A row a segment",
      gpkg: "For QGIS, ArcGIS",
      geojson: "For web maps",
    },
    share: "Share",
    shareLead: "The link at the top of any view restores that view exactly.",
    link: "Copy a link to the scheme",
    study: "The whole study",
  },
  {
    title: "导出成果",
    files: "方案文件",
    uses: { xlsx: "工程任务单", csv: "每个路段一行", gpkg: "用于 QGIS、ArcGIS", geojson: "用于网络地图" },
    share: "分享",
    shareLead: "在任一视图顶部复制链接，即可原样还原该视图。",
    link: "复制方案链接",
    study: "整个研究",
  },
);

const FORMATS = { xlsx: "Excel", csv: "CSV", gpkg: "GeoPackage", geojson: "GeoJSON" };
type Format = keyof typeof FORMATS;

function Files({ scheme: { plan } }: { scheme: KnownScheme }) {
  const save = useAction(async (format: Format) => {
    const isRanked = format === "xlsx" || format === "gpkg";
    const explain_run = isRanked ? await finishedRun({ kind: "explain", plan }) : undefined;
    const options = ofStudy({ format, language: language.value, explain_run });
    return download(
      api.POST("/api/v1/studies/{study_id}/exports", { ...options, body: { plan }, parseAs: "blob" }),
    );
  });
  return (
    <Section title={t.files}>
      <div class="downloads" aria-busy={save.busy}>
        {(Object.keys(FORMATS) as Format[]).map((format) => (
          <button key={format} type="button" onClick={() => save.start(format)}>
            <Icon name="download" />
            <strong>{FORMATS[format]}</strong>
            <span class="hint">{t.uses[format]}</span>
          </button>
        ))}
      </div>
      {save.busy && <Loading />}
      <Failure error={save.error} />
    </Section>
  );
}

export default function Export() {
  const archive = useAction(() =>
    download(api.GET("/api/v1/studies/{study_id}/archive", { ...ofStudy(), parseAs: "blob" })),
  );
  return (
    <Page title={t.title}>
      <WithScheme>
        {(scheme) => (
          <>
            <SchemePicker />
            <BriefButton scheme={scheme} />
            <Files scheme={scheme} />
            <SchemeScene scheme={scheme} />
          </>
        )}
      </WithScheme>
      <Report scheme={chosenScheme.value} />
      <Section title={t.share} lead={t.shareLead}>
        <div class="row">
          {chosenScheme.value && <CopyLink view="schemes" label={t.link} />}
          <Button icon="download" busy={archive.busy} onClick={archive.start}>
            {t.study}
          </Button>
        </div>
        <Failure error={archive.error} />
      </Section>
      <Sources />
    </Page>
  );
}
