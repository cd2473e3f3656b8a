/** Sorting the segments' values into a few classes, for a map's colours and its legend. */
import { strings } from "../text/language";
import { blend } from "../ui/colors";
import type { KeyItem } from "../ui/Key";
import { PLAIN_ROAD, type RoadStyle } from "./roads";

const t = strings(
  { under: (limit: string) => `under ${limit}`, from: (limit: string) => `${limit} or more`, some: "Some" },
  { under: (limit) => `低于 ${limit}`, from: (limit) => `${limit} 及以上`, some: "大于零" },
);

const ROUND = [1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10];

function roundNumberNear(value: number): number {
  const unit = 10 ** Math.floor(Math.log10(value));
  const distance = (leading: number) => Math.abs(Math.log((leading * unit) / value));
  const nearest = ROUND.reduce((best, leading) => (distance(leading) < distance(best) ? leading : best));
  return Number((nearest * unit).toPrecision(2));
}

// The top classes are the smallest, so that the worst roads stand out.
const QUANTILES = [0.25, 0.5, 0.72, 0.9];

/** Round limits between classes of the values above zero. */
export function classLimits(values: readonly number[]): number[] {
  const sorted = Float64Array.from(values.filter((value) => value > 0)).sort();
  const [least = 0, most = 0] = [sorted[0], sorted.at(-1)];
  const quantiles = QUANTILES.map((share) => sorted[Math.floor(share * sorted.length)] ?? 1);
  const limitsBy = (round: (value: number) => number) =>
    [...new Set(quantiles.map(round))].filter((limit) => limit > least && limit <= most);
  const [roundest, finer] = [limitsBy(roundNumberNear), limitsBy((value) => Number(value.toPrecision(2)))];
  return roundest.length < finer.length ? finer : roundest;
}

export interface Classes {
  style: (value: number) => RoadStyle;
  /** From the highest class down. */
  key: KeyItem[];
}

/** Higher values are darker and wider. Zero is a plain road, which the key calls `none`. */
export function classify(
  values: readonly number[],
  scale: string[],
  format: (value: number) => string,
  none: string,
): Classes {
  const limits = classLimits(values);
  const written = limits.map((limit) => format(limit));
  const styles = [0, ...limits].map((_, index) => {
    const position = limits.length ? index / limits.length : 0.5;
    return { color: blend(scale, position), width: 2.6 + 2.8 * position };
  });
  const key = styles.map(({ color }, index) => {
    const [low, high] = [written[index - 1], written[index]];
    return {
      color,
      label: low && high ? `${low} – ${high}` : low ? t.from(low) : high ? t.under(high) : t.some,
    };
  });
  const plain = values.some((value) => value <= 0) ? [{ color: PLAIN_ROAD.color, label: none }] : [];
  return {
    style: (value) =>
      (value > 0 && styles[limits.findLastIndex((limit) => value >= limit) + 1]) || PLAIN_ROAD,
    key: [...(values.some((value) => value > 0) ? key.reverse() : []), ...plain],
  };
}
