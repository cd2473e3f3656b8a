import type { Schemas } from "../../api/client";
import { go } from "../../state/link";
import { canPlan } from "../../state/service";
import { openStudy, studies, switchStudy } from "../../state/study";
import { common } from "../../text/common";
import { dateTime, kilometres, number } from "../../text/format";
import { strings } from "../../text/language";
import { ViewLink } from "../../ui/Button";
import { FileDrop } from "../../ui/FileDrop";
import { Icon } from "../../ui/Icon";
import { Page } from "../../ui/layout";
import { Loading } from "../../ui/states";
import { type Column, Table } from "../../ui/Table";
import { addFiles, startAgain } from "../new-study/draft";
import { UpgradeOffer } from "../study/Upgrade";

const t = strings(
  {
    title: "Studies",
    lead: "Each study holds one network, with its trees, trips and storms.",
    create: "New study",
    segments: "Segments",
    changed: (when: string) => `Changed ${when}`,
    add: "Add a study",
    files: "A road file, or a study's zip",
  },
  {
    title: "研究列表",
    lead: "每项研究包含一个路网及其行道树、出行需求和风暴。",
    create: "新建研究",
    segments: "路段数",
    changed: (when) => `修改于 ${when}`,
    add: "添加研究",
    files: "路网文件，或研究的 zip 文件",
  },
);

const columns = (): Column<Schemas["StudySummary"]>[] => [
  {
    key: "name",
    title: common.name,
    sortBy: ({ name }) => name,
    cell: ({ name, updated_at }) => (
      <>
        <strong>{name}</strong>
        <br />
        <span class="hint">{t.changed(dateTime(updated_at))}</span>
      </>
    ),
  },
  { key: "segments", title: t.segments, numeric: true, cell: ({ segments }) => number(segments) },
  { key: "length", title: common.length, numeric: true, cell: ({ length_km }) => kilometres(length_km) },
];

function startWith(files: File[]): void {
  startAgain();
  addFiles(files);
  go("new-study");
}

export default function Studies() {
  const create = (
    <ViewLink view="new-study" kind="primary">
      <Icon name="plus" />
      {t.create}
    </ViewLink>
  );
  return (
    <Page title={t.title} lead={t.lead} action={canPlan.value && create}>
      {!studies.value && <Loading />}
      {!!studies.value?.length && (
        <Table
          label={t.title}
          columns={columns()}
          rows={studies.value}
          rowKey={({ id }) => id}
          selected={openStudy.value?.id}
          onSelect={({ id }) => switchStudy(id)}
        />
      )}
      {openStudy.value && <UpgradeOffer />}
      {canPlan.value && <FileDrop label={t.add} hint={t.files} multiple onFiles={startWith} />}
    </Page>
  );
}
