import { useState } from "preact/hooks";
import { api, ok, type Schemas } from "../../api/client";
import { useResource } from "../../state/async";
import { theStudy } from "../../state/study";
import { fixed, number } from "../../text/format";
import { strings } from "../../text/language";
import { SelectField } from "../../ui/fields";
import { Section } from "../../ui/layout";
import { Failure, Notice } from "../../ui/states";
import { type Column, Table } from "../../ui/Table";
import { OwnStations } from "./OwnStations";
import { scoreColumns, scoreText } from "./scores";

const t = strings(
  {
    title: "Is the wind like what was measured?",
    lead: "Peak winds at weather stations within 200 km of a typhoon's centre, with errors in m/s. The scores are the same for every study.",
    plain: "This study's wind takes no account of the ground, like the paper's wind below.",
    stations: "Stations",
    places: {
      taiwan_staffed: "Taiwan, staffed",
      taiwan_islands: "Taiwan's small islands",
      taiwan_automatic: "Taiwan, automatic",
      hong_kong: "Hong Kong",
    },
    model: "Wind model",
    models: {
      composite: "Local wind",
      composite_1km: "Local wind, with 1 km elevation",
      miller: "The paper's wind",
      miller_scaled: "The paper's wind, scaled to fit",
    },
    leftOut: {
      storm: "fitted without the storm",
      quarter: "fitted without that quarter of Taiwan",
      region: "fitted without the region",
      nothing: "fitted to these peaks too",
    },
    guess: (peaks: string, error: string) =>
      `${peaks} peaks. Guessing their mean everywhere has an error of ${error} m/s.`,
  },
  {
    title: "风速与实测相符吗？",
    lead: "距台风中心 200 公里以内各气象站的过程最大风速，误差单位为米/秒。各研究的评分相同。",
    plain: "本研究的风场未考虑地形和地表，相当于下表中的论文风场。",
    stations: "测站",
    places: {
      taiwan_staffed: "台湾人工站",
      taiwan_islands: "台湾周边小岛",
      taiwan_automatic: "台湾自动站",
      hong_kong: "香港",
    },
    model: "风场模型",
    models: {
      composite: "局地风",
      composite_1km: "局地风（1 公里高程）",
      miller: "论文风场",
      miller_scaled: "论文风场（按实测缩放）",
    },
    leftOut: {
      storm: "拟合时未用该场风暴",
      quarter: "拟合时未用测站所在的台湾分区",
      region: "拟合时未用该地区",
      nothing: "这些数据也参与了拟合",
    },
    guess: (peaks, error) => `共 ${peaks} 个峰值。若各处都取其平均值，误差为 ${error} 米/秒。`,
  },
);

type Score = Schemas["PublishedScore"];

const groupOf = ({ stations, wind }: Score) => `${stations} ${wind}`;
const isPapers = ({ model }: Score) => model.startsWith("miller");
const rankOf = ({ model, left_out }: Score) =>
  10 * Object.keys(t.models).indexOf(model) + Object.keys(t.leftOut).indexOf(left_out);

function ModelName({ score }: { score: Score }) {
  return (
    <>
      {t.models[score.model]}
      {!isPapers(score) && <div class="hint">{t.leftOut[score.left_out]}</div>}
    </>
  );
}

function Scores({ scores }: { scores: Score[] }) {
  const groups = new Map(scores.map((each) => [groupOf(each), each]));
  const [chosen, choose] = useState("taiwan_staffed mean");
  const rows = scores
    .filter((each) => groupOf(each) === chosen && (isPapers(each) || each.left_out !== "nothing"))
    .toSorted((a, b) => rankOf(a) - rankOf(b));
  const columns: Column<Score>[] = [
    { key: "model", title: t.model, cell: (score) => <ModelName score={score} /> },
    ...scoreColumns<Score>(),
  ];
  const options = [...groups].map(([value, { stations, wind }]) => ({
    value,
    label: `${t.places[stations]}: ${scoreText.winds[wind]}`,
  }));
  return (
    <>
      <SelectField label={t.stations} value={chosen} options={options} onChange={choose} />
      <Table label={t.title} columns={columns} rows={rows} rowKey={(row) => `${row.model} ${row.left_out}`} />
      {rows[0] && <p class="hint">{t.guess(number(rows[0].count), fixed(rows[0].spread_ms, 1))}</p>}
    </>
  );
}

/** How the program's wind did at anemometers that its fit had not seen. */
export function Stations() {
  const { data, error, reload } = useResource("scores", () => ok(api.GET("/api/v1/wind/scores")));
  return (
    <Section title={t.title} lead={t.lead}>
      {!theStudy().settings.hazard.local_wind && <Notice>{t.plain}</Notice>}
      {error && <Failure error={error} onRetry={reload} />}
      {data && <Scores scores={data.scores} />}
      <OwnStations />
    </Section>
  );
}
