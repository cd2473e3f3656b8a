/** The one verdict on a budget, where the study recommends by value. */

interface Valued {
  cost: number;
  net_present_value?: number | null;
}

/** `forced`: the rules demand works that do not pay. */
export type Advice = "nothing" | "forced" | "less" | "spend";

// Whole segments never fill a budget exactly.
const NEARLY_ALL = 0.9;

export function adviceOn({ cost, net_present_value }: Valued, budget: number, hasWorks: boolean): Advice {
  if (!hasWorks) return "nothing";
  if ((net_present_value ?? 0) < 0) return "forced";
  return cost < NEARLY_ALL * budget ? "less" : "spend";
}

interface Known {
  figures: Valued;
  /** The budget within which it is the recommended scheme. */
  recommendedFor?: number;
}

export const fits = ({ figures }: Known, budget: number) => figures.cost <= budget * (1 + 1e-12);

/** What is recommended for a larger budget, and costs no more than this one, is the answer here too. */
export function recommendedWithin<Scheme extends Known>(
  schemes: Scheme[],
  budget: number,
): Scheme | undefined {
  const settled = schemes.filter((scheme) => (scheme.recommendedFor ?? -1) >= budget && fits(scheme, budget));
  return settled.sort((a, b) => (a.recommendedFor ?? 0) - (b.recommendedFor ?? 0))[0];
}

/** The recommended scheme if that is settled, or else the most valuable known that fits. */
export function bestValueWithin<Scheme extends Known>(schemes: Scheme[], budget: number): Scheme | undefined {
  const value = ({ figures }: Known) => figures.net_present_value ?? -Infinity;
  const affordable = schemes.filter((scheme) => fits(scheme, budget));
  return (
    recommendedWithin(schemes, budget) ??
    affordable.sort((a, b) => value(b) - value(a) || a.figures.cost - b.figures.cost)[0]
  );
}
