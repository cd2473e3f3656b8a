import { textParam } from "../../state/link";
import { chooseScheme, type KnownScheme, recommendsByValue, type Search } from "../../state/schemes";
import { common } from "../../text/common";
import { type FigureName, figure } from "../../text/figures";
import { money, percent } from "../../text/format";
import { strings } from "../../text/language";
import { costHeading } from "../../text/works";
import { markNames } from "../../ui/SchemePicker";
import { Notice } from "../../ui/states";
import { type Column, Table } from "../../ui/Table";
import { Term } from "../../ui/Term";
import { flatFigures, ParetoChart, recoveryOf, robustnessOf, type Scheme } from "./ParetoChart";
import { Marks } from "./Summary";

const t = strings(
  {
    table: "Schemes",
    none: "None is best at everything.",
    pareto:
      "No scheme here beats another on all three of tree loss, trips in the worst storms, and recovery. Every figure comes from the full model.",
    corner: "Higher is safer.",
    costly: "Higher is safer, but may cost more than it saves.",
    byValue:
      "goes to the highest gain after all costs, or to the cheaper of two that cannot be told apart. It is listed even if another beats it on all three.",
    flat: (name: string) => `“${name}” hardly differs among these schemes, so it decides nothing.`,
    rule: "goes to the best balance. Loss, service left in the worst storms, and recovery are each scored from the worst of these schemes to the best; the scheme whose lowest score is highest wins.",
    quickest: (name: string) => `is judged by “${name}”.`,
    safest: (name: string, reached: string, bound: string) =>
      `${name}: the best here is ${reached}, and no scheme within the budget can pass ${bound}.`,
    proven: "The least loss is proven: nothing within this budget can lose less.",
    near: (gap: string) => `The least loss is proven to be within ${gap} of the best possible.`,
  },
  {
    table: "方案列表",
    none: "各方案互有长短。",
    pareto:
      "没有一个方案在树木损失、最严重风暴中的出行和恢复表现三项上都优于另一个。所有数值均来自完整模型。",
    corner: "越靠上越安全。",
    costly: "越靠上越安全，但投资可能超过效益。",
    byValue: "方案的净现值最高；若两者难以区分，则取投资较少者。即使有方案在三项指标上都更优，它也会列出。",
    flat: (name) => `各方案的“${name}”几乎没有差别，因此不影响取舍。`,
    rule: "方案兼顾各项指标：把树木损失、最严重风暴中的剩余服务、恢复表现三项，分别按这些方案中的最差到最好打分，最低分最高者当选。",
    quickest: (name) => `按“${name}”评定。`,
    safest: (name, reached, bound) => `${name}：此处最高为 ${reached}，预算内任何方案都不会超过 ${bound}。`,
    proven: "已证明：此预算内不存在损失比“损失最小”方案更低的方案。",
    near: (gap) => `已证明：最小损失与理论最优相差不超过 ${gap}。`,
  },
);

const sort = textParam("scheme_sort");

const COST = { key: "cost", numeric: true, sortBy: ({ figures }: Scheme) => figures.cost };

function columnsOf(search: Search): Column<Scheme>[] {
  const [{ schemes }, recovery] = [search, recoveryOf(search)];
  const third = recovery === "service_days_lost" ? "recovery_efficiency" : recovery;
  const names: FigureName[] = recommendsByValue()
    ? ["net_present_value", "expected_loss_per_year", robustnessOf(schemes), recovery]
    : ["expected_loss_per_year", robustnessOf(schemes), "service_days_lost", third];
  const cost = { ...COST, title: costHeading(), cell: ({ figures }: Scheme) => money(figures.cost) };
  const cell = ({ letter, marks }: Scheme) => (
    <span class="marked">
      <strong>{letter}</strong>{" "}
      <span class="marks">
        <Marks marks={marks} />
      </span>
    </span>
  );
  return [
    { key: "scheme", title: common.scheme, cell, sortBy: (scheme) => schemes.indexOf(scheme) },
    ...(recommendsByValue() ? [cost] : []),
    ...names.map((name) => {
      const { short, label, tip, format, of } = figure(name);
      const sortBy = ({ figures }: Scheme) => of(figures);
      return {
        key: name,
        title: short,
        tip: `${label}\n${tip}`,
        numeric: true,
        sortBy,
        cell: (s: Scheme) => format(sortBy(s)),
      };
    }),
  ];
}

function RobustnessBound({ search: { found, schemes } }: { search: Search }) {
  const bound = found?.robustness_upper_bound;
  if (!bound || schemes.length < 2) return null;
  // Below a half, robustness is half the share of trips that are still possible.
  const name = bound < 0.5 ? robustnessOf(schemes) : "cvar_robustness";
  const { label, of, format } = figure(name);
  const best = Math.max(...schemes.map(({ figures }) => of(figures)));
  return (
    <p class="hint">
      {t.safest(label, format(best), format(name === "cvar_robustness" ? bound : 2 * bound))}
    </p>
  );
}

/** The Pareto set, as a chart and a table. */
export function TradeOffs({ search, chosen }: { search: Search; chosen: KnownScheme }) {
  const { schemes, found } = search;
  const gap = found?.least_loss?.relative_gap;
  return (
    <div class="stack">
      {schemes.length > 1 && (
        <>
          <p class="hint">
            <Term tip={t.pareto}>{t.none}</Term> {recommendsByValue() ? t.costly : t.corner}
          </p>
          <ParetoChart search={search} chosen={chosen} />
        </>
      )}
      {flatFigures(search).map((name) => (
        <Notice key={name}>{t.flat(figure(name).label)}</Notice>
      ))}
      <div class={recommendsByValue() ? "compact valued" : "compact"}>
        <Table
          label={t.table}
          columns={columnsOf(search)}
          rows={schemes}
          rowKey={({ id }) => id}
          sort={sort}
          selected={chosen.id}
          onSelect={({ id }) => chooseScheme(id)}
        />
      </div>
      {schemes.length > 1 && (
        <p class="hint">
          {recommendsByValue() && (
            <>
              <strong>{markNames.recommended}</strong> {t.byValue}{" "}
            </>
          )}
          <strong>{markNames[recommendsByValue() ? "balanced" : "recommended"]}</strong> {t.rule}{" "}
          <strong>{markNames.quickest_recovery}</strong> {t.quickest(figure(recoveryOf(search)).label)}
        </p>
      )}
      <RobustnessBound search={search} />
      {gap !== undefined && (
        <p class="hint">{gap < 1e-6 ? t.proven : t.near(percent(Math.max(gap, 1e-4), 2))}</p>
      )}
    </div>
  );
}
