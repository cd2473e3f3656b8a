import type { Schemas } from "../../api/client";
import { theStudy } from "../../state/study";
import { list, number } from "../../text/format";
import { localised, strings } from "../../text/language";
import { Disclosure, Section } from "../../ui/layout";
import { Table } from "../../ui/Table";
import { orDash } from "./shared";

type Hindcast = Schemas["Hindcast"];

const t = strings(
  {
    title: "Real storms, played back",
    lead: "Each storm's recorded track on today's roads and trees, under each wind profile.",
    figure: "Figure",
    reported: "Reported",
    peak: "Peak wind, m/s",
    source: "Source",
    worst: "Worst hit",
    recordedSize: "The storm's size is the recorded one.",
    usualSize: "The track records no radii, so the storm's size is estimated from its wind and pressure.",
    composite: "Composite",
    miller: "Miller",
    holland: "Holland",
  },
  {
    title: "真实风暴的回算",
    lead: "把各场风暴的实测路径作用于现有的道路和树木，分别采用各种风廓线。",
    figure: "指标",
    reported: "报道",
    peak: "最大风速（米/秒）",
    source: "来源",
    worst: "受灾最重",
    recordedSize: "风暴尺度采用记录值。",
    usualSize: "该路径没有风圈半径记录，风暴尺度由风速和气压估算。",
    composite: "复合风廓线",
    miller: "Miller",
    holland: "Holland",
  },
);

const figures = strings(
  {
    level_10_radius_km: "Radius of level 10, km",
    level_12_radius_km: "Radius of level 12, km",
    fallen_trees: "Fallen trees",
    closed_segments: "Closed segments",
    reopened_in_a_day: "Reopened within a day",
    reopened_after_hours: "All reopened after, h",
  },
  {
    level_10_radius_km: "10 级风圈半径（公里）",
    level_12_radius_km: "12 级风圈半径（公里）",
    fallen_trees: "倒伏树木",
    closed_segments: "阻断路段",
    reopened_in_a_day: "一天内抢通",
    reopened_after_hours: "全部抢通（小时）",
  },
);

type Figure = keyof typeof figures;

/** A title, then a cell for each profile and one for the report. */
function rowsOf({ peak_wind_ms, profiles, reported }: Hindcast): string[][] {
  const told: Partial<Record<Figure, number | null>> = reported ?? {};
  return [
    [t.peak, ...profiles.map(() => number(peak_wind_ms)), orDash(reported?.peak_wind_ms, number)],
    ...(Object.keys(figures) as Figure[]).map((figure) => [
      figures[figure],
      ...[...profiles, told].map((source) => orDash(source[figure], number)),
    ]),
  ];
}

function WorstHit({ title, hindcast: { profiles, reported } }: { title: string; hindcast: Hindcast }) {
  const zoneLabel = (id: string) => theStudy().zones.find((zone) => zone.id === id)?.label ?? id;
  const rows = [
    ...profiles.map((one) => ({ source: t[one.profile], zones: one.worst_zones.map(({ id }) => id) })),
    { source: t.reported, zones: reported?.worst_zones ?? [] },
  ].filter(({ zones }) => zones.length);
  return rows.length ? (
    <Table
      label={`${t.worst}: ${title}`}
      rows={rows}
      rowKey={({ source }) => source}
      columns={[
        { key: "source", title: t.source, cell: ({ source }) => source },
        { key: "zones", title: t.worst, cell: ({ zones }) => list(zones.map(zoneLabel)) },
      ]}
    />
  ) : null;
}

function Storm({ hindcast, open }: { hindcast: Hindcast; open: boolean }) {
  const { id, name, year, profiles, reported } = hindcast;
  const title = `${name || id} (${year})`;
  const headings = [
    t.figure,
    ...profiles.map(({ profile }) => t[profile]),
    ...(reported ? [t.reported] : []),
  ];
  return (
    <Disclosure title={title} open={open}>
      <Table
        label={title}
        rows={rowsOf(hindcast)}
        rowKey={([figure = ""]) => figure}
        columns={headings.map((heading, at) => ({
          key: heading,
          title: heading,
          numeric: at > 0,
          cell: (row: string[]) => row[at],
        }))}
      />
      <WorstHit title={title} hindcast={hindcast} />
      <p class="hint">
        {hindcast.uses_recorded_radii ? t.recordedSize : t.usualSize}{" "}
        {reported && localised(reported.text, reported.local_text)}
      </p>
    </Disclosure>
  );
}

export function Hindcasts({ hindcasts }: { hindcasts: Hindcast[] }) {
  return (
    <Section title={t.title} lead={t.lead}>
      {hindcasts.map((hindcast, at) => (
        <Storm key={hindcast.id} hindcast={hindcast} open={at === 0 || hindcast.reported !== null} />
      ))}
    </Section>
  );
}
