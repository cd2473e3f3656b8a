import { expect, test } from "vitest";
import { adviceOn, bestValueWithin, recommendedWithin } from "./verdict";

test.each([
  [0, 0, false, "nothing"],
  [30, -5, true, "forced"],
  [30, 5, true, "less"],
  [97, 5, true, "spend"],
])("of 100, a cost of %d with a value of %d", (cost, net_present_value, hasWorks, advice) => {
  expect(adviceOn({ cost, net_present_value }, 100, hasWorks)).toBe(advice);
});

const known = (cost: number, net_present_value: number, recommendedFor?: number) => ({
  figures: { cost, net_present_value },
  recommendedFor,
});
// The draws cannot tell the scheme at 45 from the cheaper one that is recommended.
const schemes = [known(0, 0, 10), known(20, 4), known(25, -1), known(40, 9, 100), known(45, 9.01)];

test.each([
  [5, 0, true],
  [15, 0, false],
  [30, 20, false],
  [40, 40, true],
  [60, 40, true],
])("a budget of %d buys the scheme at %d", (budget, cost, isSettled) => {
  expect(bestValueWithin(schemes, budget)?.figures.cost).toBe(cost);
  expect(recommendedWithin(schemes, budget) !== undefined).toBe(isSettled);
});
