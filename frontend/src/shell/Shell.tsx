import { useEffect, useState } from "preact/hooks";
import { api, ok } from "../api/client";
import { MapArea } from "../map/MapArea";
import { useResource } from "../state/async";
import { viewId } from "../state/link";
import { warming } from "../state/runs";
import { loadSchemes, schemesListed } from "../state/schemes";
import { canPlan, service } from "../state/service";
import { loadStudies, openStudy, pinnedVersion, studyParam } from "../state/study";
import { number } from "../text/format";
import { language, locale, setLanguage, strings } from "../text/language";
import { Button, ViewLink } from "../ui/Button";
import { Badge } from "../ui/layout";
import { Failure, Loading } from "../ui/states";
import { TroubleNotice } from "../ui/Trouble";
import { VIEWS, type View } from "../views";
import { CopyLink } from "./CopyLink";
import { Rail, SkipLink, Tabs } from "./navigation";
import { EarlierVersion, NoStudy } from "./StudyNotices";
import { sectionNames } from "./sections";
import { ViewHost } from "./ViewHost";

const t = strings(
  { otherLanguage: "中文", showMap: "Show more map", showPanel: "Show the panel" },
  { otherLanguage: "English", showMap: "展开地图", showPanel: "显示面板" },
);

export function LanguageSwitch() {
  return (
    <Button kind="quiet" onClick={() => setLanguage(language.value === "zh" ? "en" : "zh")}>
      <span lang={language.value === "zh" ? "en" : "zh-CN"}>{t.otherLanguage}</span>
    </Button>
  );
}

function PanelBody({ view }: { view: View }) {
  const study = openStudy.value;
  const loads = [
    useResource("service", async () => {
      service.value = await ok(api.GET("/api/v1/service"));
    }),
    useResource(`${studyParam.value}/${pinnedVersion.value}`, loadStudies),
    // Listed anew for each section, since others may have searched meanwhile.
    useResource(study && `${study.id}/${view.section}`, loadSchemes),
  ];
  const failed = loads.filter(({ error }) => error);
  const retry = () => failed.map(({ reload }) => reload());
  const isReady = view.standalone || (study && schemesListed.value);
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
    <div class="panel-body" tabIndex={0}>
      <Failure error={failed[0]?.error} onRetry={retry} />
      <EarlierVersion />
      <TroubleNotice />
      {isReady && <ViewHost key={view.standalone ? view.id : `${view.id}/${study?.id}`} view={view} />}
      {!isReady && !failed.length && (study ? <Loading /> : <NoStudy />)}
    </div>
  );
}

export function Shell() {
  const view = VIEWS.find(({ id }) => id === viewId.value) ?? (VIEWS[0] as View);
  const name = openStudy.value?.name;
  const [mapFirst, setMapFirst] = useState(false);
  useEffect(() => setMapFirst(false), [view]);
  useEffect(() => {
    document.title = [sectionNames[view.section], name, "Windfirm"].filter(Boolean).join(" · ");
  }, [view, name, locale.value]);

  return (
    <div class={`shell ${view.wide ? "wide" : ""} ${mapFirst ? "map-first" : ""}`}>
      {name && canPlan.value && <SkipLink />}
      <Rail current={view} />
      <main class="panel">
        <div class="panel-head">
          <div class="study-name">{name ? <ViewLink view="studies">{name}</ViewLink> : "Windfirm"}</div>
          {warming.value !== null && <Badge tone="warning">{`+${number(warming.value, 1)} °C`}</Badge>}
          {name && <CopyLink view={view.id} />}
          <LanguageSwitch />
          <div class="sheet-toggle">
            <Button
              kind="quiet"
              icon="down"
              label={mapFirst ? t.showPanel : t.showMap}
              onClick={() => setMapFirst(!mapFirst)}
            />
          </div>
        </div>
        <Tabs current={view} />
        <PanelBody view={view} />
      </main>
      <MapArea />
    </div>
  );
}
