/** Which roads the ground exposes, and which it shelters. */
import { useMemo } from "preact/hooks";
import { api, ok, type Schemas } from "../../api/client";
import { classify } from "../../map/classes";
import { linkedToMap, MapScene, type Scene } from "../../map/scene";
import { useResource } from "../../state/async";
import { ofStudy, type Segment, theStudy } from "../../state/study";
import { common } from "../../text/common";
import { percent } from "../../text/format";
import { language, strings } from "../../text/language";
import { EXPOSURE } from "../../ui/colors";
import { Key } from "../../ui/Key";
import { Section } from "../../ui/layout";
import { Failure } from "../../ui/states";
import { type Column, Table } from "../../ui/Table";
import { layerText } from "./measures";

const t = strings(
  {
    exposed: (range: string) => `${range}: exposed`,
    sheltered: (range: string) => `${range}: sheltered`,
    unused: "This study's figures do not allow for it.",
    most: "Most exposed roads",
    mean: "Gusts",
    highest: "Worst spot",
    highestTip: "At the segment's most exposed point, with the wind from the worst direction.",
    from: "Worst from",
    compass: ["N", "NE", "E", "SE", "S", "SW", "W", "NW"],
  },
  {
    exposed: (range) => `${range}：迎风`,
    sheltered: (range) => `${range}：避风`,
    unused: "本研究的结果未计入这一影响。",
    most: "最迎风的路段",
    mean: "阵风比例",
    highest: "最不利处",
    highestTip: "路段上最迎风的位置，在最不利风向下的比例。",
    from: "最不利风向",
    compass: ["北", "东北", "东", "东南", "南", "西南", "西", "西北"],
  },
);

type Shelter = Schemas["RoadShelter"];

function useShelter() {
  const { id, version } = theStudy();
  return useResource(`${id} ${version}`, () => ok(api.GET("/api/v1/studies/{study_id}/shelter", ofStudy())));
}

const share = (values: number[], { index }: Segment) => percent(values[index] ?? 0);
const worstSide = ({ worst_bearing }: Shelter, { index }: Segment) =>
  t.compass[Math.round((worst_bearing[index] ?? 0) / 45) % 8];

function sceneOf(shelter: Shelter): Scene {
  const { style, key } = classify(shelter.mean, EXPOSURE, percent, "");
  const ends = new Map(
    key.length > 1
      ? [
          [0, t.exposed],
          [key.length - 1, t.sheltered],
        ]
      : [],
  );
  const content = (
    <>
      <Key
        items={key.map((item, at) => ({ ...item, label: ends.get(at)?.(`${item.label}`) ?? item.label }))}
      />
      {!shelter.applied && <p class="hint">{t.unused}</p>}
    </>
  );
  const { label } = layerText.shelter;
  return {
    road: ({ index }) => style(shelter.mean[index] ?? 0),
    note: (segment) => `${label}: ${share(shelter.mean, segment)}\n${t.from}: ${worstSide(shelter, segment)}`,
    legend: { title: label, content },
  };
}

export function ShelterScene() {
  const { data } = useShelter();
  return <MapScene {...useMemo(() => (data ? sceneOf(data) : {}), [data, language.value])} />;
}

export function MostExposed() {
  const { data, error, reload } = useShelter();
  if (error) return <Failure error={error} onRetry={reload} />;
  if (!data) return null;
  const { mean, highest } = data;
  const rows = theStudy().segments.toSorted((a, b) => (mean[b.index] ?? 0) - (mean[a.index] ?? 0));
  const columns: Column<Segment>[] = [
    { key: "name", title: common.segment, cell: ({ label }) => label },
    { key: "mean", title: t.mean, numeric: true, cell: (row) => share(mean, row) },
    { key: "most", title: t.highest, tip: t.highestTip, numeric: true, cell: (row) => share(highest, row) },
    { key: "from", title: t.from, cell: (row) => worstSide(data, row) },
  ];
  return (
    <Section title={t.most} lead={layerText.shelter.tip}>
      <Table label={t.most} columns={columns} rows={rows.slice(0, 5)} {...linkedToMap()} />
    </Section>
  );
}
