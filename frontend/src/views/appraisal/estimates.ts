/** The appraisal's figures in plain words, and how to write them with their ranges. */
import type { Schemas } from "../../api/client";
import { type FigureName, figure } from "../../text/figures";
import { money, number } from "../../text/format";
import { strings } from "../../text/language";

export type EstimateName = keyof Schemas["Estimates"];
type OwnName = Exclude<EstimateName, FigureName>;

const t = strings(
  {
    year: (year: string) => `Year ${year}`,
    never: "never",
    range: (low: string, high: string) => `${low} to ${high}`,
    onceIn: (years: number) => `Loss reached once in ${years} years`,
    avoided_loss_per_year: "Trees saved, a year",
    avoided_delay_per_year: "Delay avoided, a year",
    avoided_lost_trips_per_year: "Trips saved, a year",
    benefit_per_year: "Saves a year",
    early_benefit_per_year: "Saves a year while new trees are young",
    benefit_cost_ratio: "Return on each 1 spent",
    payback_years: "Paid back",
  },
  {
    year: (year) => `第 ${year} 年`,
    never: "期内无法收回",
    range: (low, high) => `${low} 至 ${high}`,
    onceIn: (years) => `${years} 年一遇的树木损失`,
    avoided_loss_per_year: "每年减少的树木损失",
    avoided_delay_per_year: "每年减少的延误损失",
    avoided_lost_trips_per_year: "每年减少的出行损失",
    benefit_per_year: "每年效益",
    early_benefit_per_year: "新树成活期内的每年效益",
    benefit_cost_ratio: "效益费用比",
    payback_years: "投资回收",
  },
);

export const RETURN_PERIODS = [10, 50, 100] as const;

export const yearName = (year: number) => t.year(number(year));

const asMoney = (label: string) => ({ label, format: money });
const own = (): Record<OwnName, { label: string; format: (value: number) => string }> => ({
  loss_10_year: asMoney(t.onceIn(10)),
  loss_50_year: asMoney(t.onceIn(50)),
  loss_100_year: asMoney(t.onceIn(100)),
  avoided_loss_per_year: asMoney(t.avoided_loss_per_year),
  avoided_delay_per_year: asMoney(t.avoided_delay_per_year),
  avoided_lost_trips_per_year: asMoney(t.avoided_lost_trips_per_year),
  benefit_per_year: asMoney(t.benefit_per_year),
  early_benefit_per_year: asMoney(t.early_benefit_per_year),
  benefit_cost_ratio: { label: t.benefit_cost_ratio, format: (ratio) => number(ratio, ratio < 10 ? 2 : 0) },
  payback_years: { label: t.payback_years, format: yearName },
});

const wayOf = (name: EstimateName) => own()[name as OwnName] ?? figure(name as FigureName);

export const labelOf = (name: EstimateName) => wayOf(name).label;
export const shortLabelOf = (name: EstimateName) =>
  own()[name as OwnName]?.label ?? figure(name as FigureName).short;

/** A figure and its 95% range, in words. The range is empty where it would only repeat the figure. */
export function written(scheme: Schemas["AppraisedScheme"], name: EstimateName) {
  const missing = name === "payback_years" ? t.never : "–";
  const write = (value: number | null) => (value === null ? missing : wayOf(name).format(value));
  // An appraisal by an earlier release lacks the newer figures.
  const { value = null, low = null, high = null } = scheme.figures[name] ?? {};
  return { value: write(value), range: write(low) === write(high) ? "" : t.range(write(low), write(high)) };
}
