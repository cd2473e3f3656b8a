import { expect, test } from "vitest";
import { nearness } from "./bounds";

test("a gap is rounded up, so that it is never claimed to be narrower than it is", () => {
  expect(nearness(95.9, 100)).toBe("Within 5% of the best possible");
  expect(nearness(100, 100)).toBe("Proven the best possible");
});

test("a wide gap, or a bound of nothing, gives no share", () => {
  expect([nearness(50, 100), nearness(0, 0), nearness(-5, -2)]).toEqual([undefined, undefined, undefined]);
});
