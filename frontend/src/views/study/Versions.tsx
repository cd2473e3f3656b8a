import { allPages, api, type Schemas } from "../../api/client";
import { useResource } from "../../state/async";
import { session } from "../../state/service";
import { pinnedVersion, theStudy } from "../../state/study";
import { dateTime } from "../../text/format";
import { strings } from "../../text/language";
import { Section } from "../../ui/layout";
import { Loaded } from "../../ui/states";
import { type Column, Table } from "../../ui/Table";
import { changeName, partNames } from "./parts";

const t = strings(
  {
    lead: "Choose one to see the study, and its results, as they were then.",
    version: (version: number) => `Version ${version}`,
    changed: "What changed",
    created: "Created",
    when: "When",
    who: "Who",
  },
  {
    lead: "选择一个版本，可查看当时的研究及其结果。",
    version: (version) => `第 ${version} 版`,
    changed: "修改内容",
    created: "新建",
    when: "时间",
    who: "修改人",
  },
);

function columns(): Column<Schemas["StudySummary"]>[] {
  const all: Column<Schemas["StudySummary"]>[] = [
    { key: "version", title: partNames.versions, cell: ({ version }) => t.version(version) },
    { key: "change", title: t.changed, cell: ({ change }) => changeName(change) ?? t.created },
    { key: "when", title: t.when, cell: ({ updated_at }) => dateTime(updated_at) },
    { key: "who", title: t.who, cell: ({ updated_by }) => updated_by },
  ];
  return all.filter(({ key }) => key !== "who" || session.value?.login_required);
}

export function Versions() {
  const { id, version: shown } = theStudy();
  const versions = useResource(id, () =>
    allPages((query) =>
      api.GET("/api/v1/studies/{study_id}/versions", { params: { path: { study_id: id }, query } }),
    ),
  );
  return (
    <Section title={partNames.versions} lead={t.lead}>
      <Loaded resource={versions}>
        {(rows) => (
          <Table
            label={partNames.versions}
            columns={columns()}
            rows={rows}
            rowKey={({ version }) => String(version)}
            pageSize={25}
            selected={String(shown)}
            onSelect={({ version }) => {
              pinnedVersion.value = version === rows[0]?.version ? null : version;
            }}
          />
        )}
      </Loaded>
    </Section>
  );
}
