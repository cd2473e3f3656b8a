import * as Plot from "@observablehq/plot";
import type { Schemas } from "../../api/client";
import { fixed, list, money, number, signedPercent } from "../../text/format";
import { strings } from "../../text/language";
import { Chart } from "../../ui/Chart";
import { BLUE, CONTRAST, INK } from "../../ui/colors";
import { Key } from "../../ui/Key";
import { Notice } from "../../ui/states";
import { labelOf } from "./estimates";
import type { Appraisal } from "./requests";

type Case = Schemas["SensitivityCase"];

const factors = strings<Record<Case["factor"], string>>(
  {
    fragility: "Fragility of all trees",
    new_tree_fragility: "Fragility of new trees",
    curve_spread: "Spread of the trees' curves",
    prices: "Tree prices",
    blocking_share: "Share that blocks",
    repair_rate: "Speed of repair",
    value_of_time: "Value of time",
    value_per_trip: "Value of a trip",
    discount_rate: "Discount rate",
    measure_prices: "Cost of measures",
    measure_wind_factor: "Measures' wind gain",
  },
  {
    fragility: "全部树木的易倒性",
    new_tree_fragility: "新植树木的易倒性",
    curve_spread: "易损性曲线的离散度",
    prices: "苗木与清理价格",
    blocking_share: "倒树挡路比例",
    repair_rate: "抢修速度",
    value_of_time: "时间价值",
    value_per_trip: "出行价值",
    discount_rate: "折现率",
    measure_prices: "措施费用",
    measure_wind_factor: "措施的抗风增益",
  },
);

const t = strings(
  {
    nothing: "leaving the roads as planted",
    holds: (best: string) => `The choice holds: of those compared, ${best} gains most in every case.`,
    fails: (best: string, count: string, total: string, regret: string) =>
      `The choice does not always hold: of those compared, ${best} gains most as things are assumed, but not in ${count} of ${total} cases. Keeping it forgoes at most ${regret}.`,
    instead: (change: string, best: string) => `${change}: ${best} gains more.`,
    alwaysPays: "The chosen scheme pays in every case.",
    neverPays: "The chosen scheme pays in none of the cases.",
    paysOnly: (cases: string) =>
      `The chosen scheme does not pay as things are assumed, but does with: ${cases}.`,
    paysUnless: (cases: string) => `The chosen scheme pays, except with: ${cases}.`,
    fewerDraws: "Each change is measured on fewer draws of chance than the figures.",
    lower: "Lower",
    higher: "Higher",
    measures: "In the lower case of wind gain, a measure such as pruning makes trees no firmer at all.",
    wind: "Fragility is varied as if the trees felt a wind that much weaker or stronger.",
  },
  {
    nothing: "维持现状",
    holds: (best) => `结论稳定：在所有情形下，参与比较的方案中 ${best} 的净现值都最高。`,
    fails: (best, count, total, regret) =>
      `结论并非始终成立：按现有假设，参与比较的方案中 ${best} 的净现值最高，但在 ${total} 种情形中有 ${count} 种并非如此。坚持该选择最多少得 ${regret}。`,
    instead: (change, best) => `${change}：${best} 更优。`,
    alwaysPays: "所选方案在所有情形下都划算。",
    neverPays: "所选方案在任何情形下都不划算。",
    paysOnly: (cases) => `按现有假设所选方案不划算，但在以下情形下划算：${cases}。`,
    paysUnless: (cases) => `所选方案划算，但以下情形除外：${cases}。`,
    fewerDraws: "各项变动所用的抽样次数少于正式指标。",
    lower: "调低",
    higher: "调高",
    measures: "抗风增益调低的情形表示修剪等措施完全不提高抗风能力。",
    wind: "易倒性的变动，相当于树木承受的风速按该比例减弱或增强。",
  },
);

const amountOf = ({ multiplier, wind_factor }: Case) =>
  wind_factor ? `×${fixed(wind_factor, 2)}` : signedPercent(multiplier - 1);
const changeOf = (each: Case) => `${factors[each.factor]} ${amountOf(each)}`;

type Bar = Case & { value: number };

function Tornado({ bars, central }: { bars: Bar[]; central: number }) {
  const ofFactor = (factor: Case["factor"]) => bars.filter((bar) => bar.factor === factor);
  const reach = (factor: Case["factor"]) =>
    ofFactor(factor).reduce((sum, { value }) => sum + Math.abs(value - central), 0);
  const order = [...new Set(bars.map(({ factor }) => factor))].sort((a, b) => reach(b) - reach(a));
  const tick = (factor: Case["factor"]) => `${factors[factor]}\n${list(ofFactor(factor).map(amountOf))}`;
  const color = ({ multiplier }: Bar) => (multiplier < 1 ? BLUE : CONTRAST);
  // Both bars of a factor may point the same way, so the shorter is drawn last.
  const longestFirst = bars.toSorted((a, b) => Math.abs(b.value - central) - Math.abs(a.value - central));
  const options: Plot.PlotOptions = {
    marginTop: 4,
    marginLeft: 128,
    x: { label: labelOf("net_present_value"), labelArrow: false, ticks: 3, tickFormat: money, grid: true },
    y: { label: null, domain: order, tickFormat: tick, tickSize: 0, padding: 0.4 },
    marks: [
      Plot.barX(longestFirst, { y: "factor", x1: central, x2: "value", fill: color }),
      Plot.ruleX([0], { stroke: INK }),
      Plot.ruleX([central], { stroke: INK, strokeDasharray: "3 3" }),
    ],
  };
  const label = list(bars.map((bar) => `${changeOf(bar)}: ${money(bar.value)}`));
  return <Chart label={label} height={40 + 34 * order.length} options={options} />;
}

/** A scheme only pays if it also covers any `removal` that the study leaves out of its cost. */
function whenItPays(bars: Bar[], central: number, removal: number): string {
  const pays = central > removal;
  const removalIn = ({ factor, multiplier }: Bar) => removal * (factor === "prices" ? multiplier : 1);
  const others = bars.filter((bar) => bar.value > removalIn(bar) !== pays).map(changeOf);
  if (!others.length) return pays ? t.alwaysPays : t.neverPays;
  return (pays ? t.paysUnless : t.paysOnly)(list(others));
}

/** How the scheme at `index` fares when each assumption is varied, and whether the best of them all changes. */
export function Sensitivity({ appraisal, index }: { appraisal: Appraisal; index: number }) {
  if (!appraisal.sensitivity) return null;
  const { choice, holds, cases } = appraisal.sensitivity;
  const { schemes } = appraisal.catalogue;
  const nameOf = (best: number | null) => schemes[best ?? -1]?.name ?? t.nothing;
  const central = schemes[index]?.figures.net_present_value.value ?? 0;
  const bars = cases.map((each) => ({ ...each, value: each.schemes[index]?.net_present_value ?? 0 }));
  const upsets = cases.filter(({ regret }) => regret > 0);
  const worst = money(Math.max(...cases.map(({ regret }) => regret)));
  return (
    <>
      <Notice tone={holds ? "success" : "warning"}>
        <strong>
          {holds
            ? t.holds(nameOf(choice))
            : t.fails(nameOf(choice), number(upsets.length), number(cases.length), worst)}
        </strong>
        {upsets.map((each) => (
          <p key={changeOf(each)}>{t.instead(changeOf(each), nameOf(each.choice))}</p>
        ))}
      </Notice>
      <p>{whenItPays(bars, central, appraisal.uncharged_removal[index] ?? 0)}</p>
      <Tornado {...{ bars, central }} />
      <Key
        items={[
          { color: BLUE, label: t.lower, shape: "area" },
          { color: CONTRAST, label: t.higher, shape: "area" },
        ]}
      />
      <p class="hint">
        {t.wind} {cases.some(({ factor }) => factor === "measure_wind_factor") && t.measures}{" "}
        {appraisal.sensitivity.draws && t.fewerDraws}
      </p>
    </>
  );
}
