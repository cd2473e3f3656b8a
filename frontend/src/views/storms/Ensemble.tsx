import type { Schemas } from "../../api/client";
import { setParams, textParam } from "../../state/link";
import { theStudy } from "../../state/study";
import { common } from "../../text/common";
import { chance, compact, list, number, windSpeed } from "../../text/format";
import { strings } from "../../text/language";
import { SelectField } from "../../ui/fields";
import { Disclosure, Section } from "../../ui/layout";
import { type Column, Table } from "../../ui/Table";
import { ClosureChances, WORTH_LISTING } from "./Chance";
import { Waiting } from "./Depots";
import type { Response } from "./playback";
import { hourRange, stormText } from "./text";

const t = strings(
  {
    forecast: (source: string) => `Forecast: ${source}`,
    cycle: (cycle: string) => `Cycle of ${cycle} UTC`,
    title: (count: number) => `Over ${count} members`,
    spread: (km: string, wind: string) =>
      `Spread round the track by assumed mean errors: ${km} km for each day ahead, and ${wind} after a day.`,
    read: "Members that miss or dissipate count too.",
    used: "The members used",
    figure: "Figure",
    middle: "Middle",
    most: "8 in 10 within",
    figures: {
      fallen_trees: "Fallen trees",
      crew_hours: "Crew-hours",
      reopened_after_hours: "Hours until all is open",
      person_hours_cut_off: "Person-hours cut off",
    },
    towns: "Chance of being cut off",
    shown: "What follows is for one member",
    member: (name: string, closed: string) => `${name}: ${closed} closed`,
    itself: "The forecast itself",
  },
  {
    forecast: (source) => `采用的预报：${source}`,
    cycle: (cycle) => `世界时 ${cycle} 起报`,
    title: (count) => `${count} 个集合成员的结果`,
    spread: (km, wind) =>
      `按假定的平均误差围绕该路径生成：路径误差每天增加 ${km} 公里，一天后风速误差 ${wind}。`,
    read: "未影响本地或中途消散的成员同样计入。",
    used: "所用成员",
    figure: "指标",
    middle: "中位数",
    most: "八成成员的范围",
    figures: {
      fallen_trees: "倒伏树木",
      crew_hours: "抢修队工时",
      reopened_after_hours: "全部抢通所需小时",
      person_hours_cut_off: "受困人时",
    },
    towns: "受困概率",
    shown: "以下为单个成员的结果",
    member: (name, closed) => `${name}：${closed} 段阻断`,
    itself: "预报路径本身",
  },
);

const FIGURES = ["fallen_trees", "crew_hours", "reopened_after_hours", "person_hours_cut_off"] as const;
type Figure = (typeof FIGURES)[number];

export const withEnsemble = textParam("ensemble");
const shownMember = textParam("member");

/** What a request to respond says of the ensemble. */
export const chosenEnsemble = () =>
  withEnsemble.value ? { ensemble: true, member: shownMember.value || null } : {};

/** Names the forecast that was read. */
export function Forecast({ response: { forecast, cycle } }: { response: Response }) {
  const parts = [forecast && t.forecast(forecast), cycle && t.cycle(cycle)].filter(Boolean);
  return parts.length ? <p class="hint">{parts.join(" · ")}</p> : null;
}

function TownChances({ response: { cut_off_chance, ensemble } }: { response: Response }) {
  const labels = new Map(theStudy().zones.map(({ id, label }) => [id, label]));
  const rows = Object.entries(cut_off_chance).filter(([, share]) => share >= WORTH_LISTING);
  if (!rows.length) return null;
  const columns: Column<[string, number]>[] = [
    { key: "town", title: common.town, cell: ([id]) => labels.get(id) ?? id },
    {
      key: "hours",
      title: stormText.ifSo,
      numeric: true,
      cell: ([id]) => hourRange(ensemble?.rejoined_after_hours[id]),
    },
    {
      key: "chance",
      title: stormText.chance,
      numeric: true,
      cell: ([, share]) => chance(share),
      sortBy: ([, share]) => share,
    },
  ];
  return (
    <Section title={t.towns}>
      <Table
        label={t.towns}
        {...{ columns, rows }}
        rowKey={([id]) => id}
        defaultSort="-chance"
        pageSize={8}
      />
    </Section>
  );
}

/** What all the members say together, and the choice of the one to follow. */
export function Ensemble({ response }: { response: Response }) {
  const { ensemble, members } = response;
  if (!ensemble) return null;
  const columns: Column<Figure>[] = [
    { key: "figure", title: t.figure, cell: (name) => t.figures[name] },
    { key: "middle", title: t.middle, numeric: true, cell: (name) => compact(ensemble[name].median) },
    {
      key: "most",
      title: t.most,
      numeric: true,
      cell: (name) => `${compact(ensemble[name].low)} – ${compact(ensemble[name].high)}`,
    },
  ];
  const optionOf = ({ name, closed_segments }: Schemas["Member"], at: number) => ({
    value: name,
    label: t.member(ensemble.spread && !at ? t.itself : name, number(closed_segments)),
  });
  const lead = ensemble.spread
    ? t.spread(number(ensemble.track_error_km_per_day ?? 0), windSpeed(ensemble.wind_error_ms ?? 0))
    : t.read;
  return (
    <>
      <Section title={t.title(members)} lead={lead}>
        <Table label={t.title(members)} columns={columns} rows={FIGURES} rowKey={String} />
        {!ensemble.spread && (
          <Disclosure title={t.used}>
            <p class="hint">{list(ensemble.members.map(({ name }) => name))}</p>
          </Disclosure>
        )}
      </Section>
      <Waiting response={response} />
      <TownChances response={response} />
      <ClosureChances response={response} />
      <SelectField
        label={t.shown}
        value={ensemble.shown}
        options={ensemble.members.map(optionOf)}
        onChange={(member) => setParams({ member, hour: null })}
      />
    </>
  );
}
