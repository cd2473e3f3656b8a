import { useAction } from "../../state/async";
import { canPlan } from "../../state/service";
import { switchStudy } from "../../state/study";
import { common } from "../../text/common";
import { strings } from "../../text/language";
import { Button } from "../../ui/Button";
import { FileDrop } from "../../ui/FileDrop";
import { Form, TextField } from "../../ui/fields";
import { Page } from "../../ui/layout";
import { Failure, Loading, Notice } from "../../ui/states";
import { Assumptions } from "./Assumptions";
import { Costs } from "./Costs";
import * as draft from "./draft";
import { Files } from "./Files";
import { Inventory } from "./Inventory";
import { Network } from "./Network";
import { PreviewMap } from "./PreviewMap";
import { Problems } from "./Problems";
import { RoadChoices } from "./RoadChoices";
import { Storms } from "./Storms";
import "./new-study.css";

const t = strings(
  {
    title: "New study",
    lead: "One road file is enough. Windfirm fills in the rest, and lists what it assumed.",
    viewer: "Your account may look at studies, but not make them. Ask an administrator for a planner's role.",
    drop: "Add your road file",
    dropMore: "Add more files",
    again: "Start again",
    reading: "Reading the files…",
    isStudy: "These files are a whole study. It will be added as it is.",
    create: "Create the study",
    mendFirst: "Mend the problems above first.",
    kinds: [
      [
        "Roads",
        "Shapefile (all its files, or a zip), zipped geodatabase, GeoPackage, GeoJSON, KML, OpenStreetMap, GMNS, AequilibraE, or CSV with WKT.",
      ],
      [
        "If you have them",
        "A tree inventory, hospitals, species, measures, zones, trips, best tracks or an exposure table.",
      ],
      ["Or a whole study", "Its zip, or the files of its folder."],
    ],
  },
  {
    title: "新建研究",
    lead: "只需一个路网文件。其余数据由 Windfirm 补齐，并逐项列出所作假设。",
    viewer: "您的账户只能查看研究，不能新建。请向管理员申请规划员角色。",
    drop: "添加路网文件",
    dropMore: "添加更多文件",
    again: "重新开始",
    reading: "正在读取文件…",
    isStudy: "这些文件是一项完整的研究，将按原样添加。",
    create: "创建研究",
    mendFirst: "请先解决上面的问题。",
    kinds: [
      [
        "路网",
        "Shapefile（全部文件或 zip）、压缩的文件地理数据库、GeoPackage、GeoJSON、KML、OpenStreetMap、GMNS、AequilibraE，或含 WKT 的 CSV。",
      ],
      ["可选", "树木清册、医院、树种表、措施表、交通小区、出行量、最佳路径或受风表。"],
      ["或一项完整的研究", "其 zip 文件，或其文件夹中的全部文件。"],
    ],
  },
);

export default function NewStudy() {
  const [started, preview] = [draft.files.value.length > 0, draft.preview.value];
  if (!canPlan.value) {
    return (
      <Page title={t.title}>
        <Notice>{t.viewer}</Notice>
      </Page>
    );
  }
  const again = (
    <Button kind="quiet" onClick={draft.startAgain}>
      {t.again}
    </Button>
  );
  return (
    <Page title={t.title} lead={!started && t.lead} action={started && again}>
      <div class={started ? "stack more-files" : "stack"}>
        {preview && <Files roles={preview.files} />}
        <FileDrop label={started ? t.dropMore : t.drop} multiple onFiles={draft.addFiles} />
      </div>
      {!started && <WhatToDrop />}
      <Failure error={draft.failure.value} onRetry={() => draft.refresh()} />
      {preview && (
        <>
          <Problems problems={preview.problems} />
          {preview.is_study && preview.check && <Notice tone="success">{t.isStudy}</Notice>}
          <Costs />
          <Inventory />
          <Storms preview={preview} />
          <Network preview={preview} />
          <RoadChoices preview={preview} />
          {preview.check && <Assumptions check={preview.check} toldAbove={preview.inventory?.summed_up} />}
        </>
      )}
      {started && <Create preview={preview} />}
      <PreviewMap preview={preview} />
    </Page>
  );
}

function WhatToDrop() {
  return (
    <dl class="stack">
      {t.kinds.map(([kind, formats]) => (
        <div key={kind}>
          <dt>
            <strong>{kind}</strong>
          </dt>
          <dd class="hint">{formats}</dd>
        </div>
      ))}
    </dl>
  );
}

function Create({ preview }: { preview: draft.Preview | null }) {
  const isReading = draft.isReading.value;
  const isReady = Boolean(preview?.check) && !isReading && !draft.failure.value;
  const create = useAction(async () => {
    switchStudy(await draft.create(), preview?.storms?.use === "none" ? "edit" : "schemes");
    draft.startAgain();
  });
  return (
    <div class={isReading ? "create-study reading" : "create-study"}>
      <Form onSubmit={() => isReady && !create.busy && create.start()}>
        <Failure error={create.error} />
        {isReading && <Loading>{t.reading}</Loading>}
        {!isReading && !isReady && <p class="hint">{t.mendFirst}</p>}
        {preview?.check && (
          <div class="row joined">
            <TextField
              label={common.name}
              placeholder={preview.check.name}
              maxLength={200}
              value={draft.name.value}
              onChange={(name) => {
                draft.name.value = name;
              }}
            />
            <Button kind="primary" submit busy={create.busy} disabled={!isReady}>
              {t.create}
            </Button>
          </div>
        )}
      </Form>
    </div>
  );
}
