import * as Plot from "@observablehq/plot";
import type { Schemas } from "../../api/client";
import { type Figures, recommendsByValue, searches } from "../../state/schemes";
import { type FigureName, figure } from "../../text/figures";
import { money } from "../../text/format";
import { strings } from "../../text/language";
import { Chart } from "../../ui/Chart";
import { ACCENT, BLUE, CONTRAST, INK, MUTED } from "../../ui/colors";
import type { KeyItem } from "../../ui/Key";
import { markNames } from "../../ui/SchemePicker";

const t = strings(
  {
    label: (name: string) => `${name}, against the budget. The slider below reads the same curve.`,
    curve: "Least loss",
    chosen: "On the map",
    searched: "Other schemes",
  },
  {
    label: (name) => `${name}随预算的变化。下方滑块可读取同一曲线。`,
    curve: "损失最小方案",
    chosen: "地图所示",
    searched: "其他方案",
  },
);

/** The chart's margins, which the slider shares so that its thumb sits under the budget. */
export const MARGINS = { marginLeft: 56, marginRight: 12 };

const leastLossColor = () => (recommendsByValue() ? BLUE : ACCENT);

export const curveKey = (): KeyItem[] => [
  ...(recommendsByValue() ? [{ color: ACCENT, label: markNames.recommended }] : []),
  { color: leastLossColor(), label: t.curve },
  { color: CONTRAST, label: t.chosen, shape: "dot" },
  ...(searches.value.length ? [{ color: MUTED, label: t.searched, shape: "dot" as const }] : []),
];

interface CurveChartProps {
  curve: Schemas["BudgetCurve"];
  name: FigureName;
  most: number;
  budget: number;
  chosen?: Figures;
  /** Budgets worth a line of their own. */
  rules: { budget: number; color: string }[];
  onBudget: (budget: number) => void;
}

export function CurveChart({ curve, name, most, budget, chosen, rules, onBudget }: CurveChartProps) {
  const { label, format, of } = figure(name);
  const along = curve.points.map(({ scheme }) => scheme);
  const searched = searches.value
    .filter(({ outdated }) => !outdated)
    .flatMap(({ schemes }) => schemes.map(({ figures }) => figures));
  const at = { x: "cost", y: of, clip: true };
  // The recommended scheme may spend less than it is given, so it is drawn over its budget.
  const advised = curve.points.flatMap(({ budget, recommended }) =>
    recommended ? [{ ...recommended, cost: budget }] : [],
  );
  const isGain = name === "net_present_value";
  const peak = isGain ? Math.max(0, ...advised.map(of)) : 0;
  const lowest = -0.6 * peak;
  const options: Plot.PlotOptions = {
    ...MARGINS,
    marginBottom: 20,
    x: { label: null, domain: [0, most], ticks: 3, tickFormat: money, tickSize: 0 },
    y: {
      label,
      labelArrow: false,
      // Far beyond what pays, losses would dwarf the gain that matters.
      domain: peak > 0 ? [lowest, 1.15 * peak] : undefined,
      zero: true,
      nice: true,
      ticks: 4,
      tickFormat: format,
      tickSize: 0,
      grid: true,
    },
    marks: [
      Plot.areaY(advised.length ? [] : along, { x: at.x, y1: 0, y2: at.y, fill: ACCENT, fillOpacity: 0.08 }),
      Plot.ruleY(isGain ? [0] : [], { stroke: MUTED }),
      Plot.ruleX(rules, { x: "budget", stroke: "color", strokeWidth: 1.5, strokeDasharray: "4 3" }),
      Plot.dot(searched, { ...at, r: 2.2, fill: MUTED }),
      Plot.line(along, {
        ...at,
        stroke: leastLossColor(),
        strokeWidth: advised.length ? 1.4 : 2.2,
        marker: "dot",
      }),
      Plot.line(advised, { ...at, stroke: ACCENT, strokeWidth: 2.4 }),
      Plot.ruleX([Math.min(budget, most)], { stroke: INK }),
      Plot.dot(chosen && !(peak && of(chosen) < lowest) ? [chosen] : [], {
        ...at,
        clip: false,
        r: 5.5,
        fill: CONTRAST,
        stroke: "#fff",
        strokeWidth: 2,
      }),
    ],
  };
  return (
    <Chart
      label={t.label(label)}
      height={190}
      options={options}
      onPick={(x, _, chart) => onBudget(chart.scale("x")?.invert?.(x))}
    />
  );
}
