/** How near a search has come to the best that its budget allows. */
import { percent } from "../../text/format";
import { strings } from "../../text/language";

const t = strings(
  { best: "Proven the best possible", within: (gap: string) => `Within ${gap} of the best possible` },
  { best: "已证明为最优", within: (gap) => `与理论最优相差不超过 ${gap}` },
);

// Beyond this, the gap says more about the bound than about the scheme.
const WIDE_GAP = 0.25;

/** Nothing where the gap is wide, or has no meaning. */
export function nearness(reached: number, bound: number): string | undefined {
  const gap = 1 - reached / bound;
  if (!(bound > 0) || gap > WIDE_GAP) return undefined;
  return gap < 1e-6 ? t.best : t.within(percent(Math.ceil(100 * gap) / 100));
}
