import { MapScene } from "../../map/scene";
import { runOf, warming } from "../../state/runs";
import { fixed, kilometres, number, percent } from "../../text/format";
import { strings } from "../../text/language";
import { Assumed } from "../../ui/Assumed";
import { Page, Stat, Stats } from "../../ui/layout";
import { RunResult } from "../../ui/RunProgress";
import { Notice, Warnings } from "../../ui/states";
import { Term } from "../../ui/Term";
import { Crossings } from "./Crossings";
import { Exposure } from "./Exposure";
import { Fits } from "./Fits";
import { Hindcasts } from "./Hindcasts";
import { ReturnLevels } from "./ReturnLevels";
import { Stations } from "./Stations";
import { orDash, type Validation as Result } from "./shared";
import { TrackMap } from "./TrackMap";

const t = strings(
  {
    title: "Are the storms like history?",
    basis: (years: string, storms: string, span: string) =>
      `${years} simulated years, beside the ${storms} real storms that came near in ${span}.`,
    historical: (storms: string, span: string) =>
      `No catalogue is simulated here, so only the record can be shown: ${storms} came near in ${span}.`,
    table:
      "This study's storms come from an exposure table. It has no tracks, so they cannot be compared with history: check the wind model that made the table.",
    given: (storms: string, years: string) =>
      `The storms are those of a given catalogue: ${storms} come near in ${years} years.`,
    beside: (storms: string, span: string) => ` They stand beside the ${storms} real storms of ${span}.`,
    noHistory: " Add best tracks to the study to compare them with history.",
    today: "History is of today's climate, so warming is left out here.",
    error: "Error in where storms pass",
    errorTip: "The mean relative error of crossings a year, over the lines on the map. Lower is better.",
    energy: "Storm energy, against history's",
    energyTip: "The ratio of accumulated cyclone energy (ACE) a year. 1 is a perfect match.",
    levels: "Wind levels that history allows",
    levelsTip:
      "The 10-, 25- and 50-year winds of the places below that lie within history's 95% bootstrap interval.",
    of: (count: number, all: number) => `${count} of ${all}`,
    novelty: "From the most alike real track",
    noveltyTip: (history: string, replays: string) =>
      `The median distance over a track's first 18 hours. Real tracks lie ${history} from each other. ${replays} of simulated tracks come within 10 km of a real one.`,
  },
  {
    title: "模拟风暴与历史相符吗？",
    basis: (years, storms, span) =>
      `将 ${years} 年的模拟结果，与 ${span} 年间经过附近的 ${storms} 场真实风暴对比。`,
    historical: (storms, span) =>
      `本研究未模拟风暴集，只能展示历史记录：${span} 年间有 ${storms} 场风暴经过附近。`,
    table: "本研究的风暴来自受风表，没有路径，无法与历史记录对比。请检验生成该表的风场模型。",
    given: (storms, years) => `风暴取自给定的风暴集：${years} 年间有 ${storms} 场经过附近。`,
    beside: (storms, span) => `下面将其与 ${span} 年间的 ${storms} 场真实风暴对比。`,
    noHistory: "在研究中加入最佳路径后，即可与历史记录对比。",
    today: "历史记录反映的是当前气候，因此本页不考虑升温。",
    error: "风暴经过位置的误差",
    errorTip: "地图上各检验线每年穿越次数的平均相对误差，越小越好。",
    energy: "风暴能量与历史之比",
    energyTip: "每年累积气旋能量（ACE）之比，1 表示完全一致。",
    levels: "落在历史区间内的重现期风速",
    levelsTip: "下列各地的 10、25、50 年一遇风速中，落在历史记录 95% 自助法区间内的个数。",
    of: (count, all) => `${count} / ${all}`,
    novelty: "与最相似真实路径的距离",
    noveltyTip: (history, replays) =>
      `路径最初 18 小时平均距离的中位数。真实路径彼此相距 ${history}。${replays} 的模拟路径与某条真实路径相距不足 10 公里。`,
  },
);

function Headlines({ result }: { result: Result }) {
  const levels = result.return_levels.flatMap((place) => place.levels);
  const novelty = result.fit?.novelty;
  return (
    <Stats>
      <Stat
        label={<Term tip={t.errorTip}>{t.error}</Term>}
        value={orDash(result.crossing_error, (error) => percent(error, 1))}
      />
      <Stat
        label={<Term tip={t.energyTip}>{t.energy}</Term>}
        value={orDash(result.ace_ratio, (ratio) => fixed(ratio, 2))}
      />
      <Stat
        label={<Term tip={t.levelsTip}>{t.levels}</Term>}
        value={t.of(levels.filter(({ within }) => within).length, levels.length)}
      />
      {novelty && (
        <Stat
          label={
            <Term tip={t.noveltyTip(kilometres(novelty.history_median_km), percent(novelty.replay_share, 1))}>
              {t.novelty}
            </Term>
          }
          value={kilometres(novelty.catalogue_median_km)}
        />
      )}
    </Stats>
  );
}

function Findings({ result }: { result: Result }) {
  const { record, fit, exposure, return_levels, hindcasts } = result;
  const [storms, span] = [number(record?.storms ?? 0), `${record?.first_year}–${record?.last_year}`];
  const basis =
    result.source === "given"
      ? t.given(number(result.storms), number(result.years)) + (record ? t.beside(storms, span) : t.noHistory)
      : record
        ? t.historical(storms, span)
        : t.table;
  return (
    <>
      {fit ? (
        <>
          <p class="lead">{t.basis(number(result.years), storms, span)}</p>
          <Headlines result={result} />
          <TrackMap result={result} fit={fit} />
          <Crossings result={result} />
        </>
      ) : (
        <>
          <Notice>{basis}</Notice>
          <MapScene />
        </>
      )}
      {return_levels.length > 0 && <ReturnLevels places={return_levels} />}
      {exposure && <Exposure exposure={exposure} />}
      {result.source !== "table" && <Stations />}
      {hindcasts.length > 0 && <Hindcasts hindcasts={hindcasts} />}
      {fit && <Fits fit={fit} />}
      <Warnings warnings={result.warnings} />
      <Assumed />
    </>
  );
}

export default function Validation() {
  return (
    <Page title={t.title}>
      {Boolean(warming.value) && <Notice>{t.today}</Notice>}
      <RunResult state={runOf({ kind: "validate", warming_c: null })} detailed>
        {(result) => <Findings result={result} />}
      </RunResult>
    </Page>
  );
}
