import { expect, test } from "vitest";
import { townGains } from "./gains";

const towns = (...hours: number[]) => hours.map((hours_cut_off, at) => ({ id: `T${at}`, hours_cut_off }));

test("a town that is never cut off is not the one that gains least", () => {
  const gains = townGains(towns(0, 8, 2, 4, 1), towns(0, 2, 2, 4, 1.5));
  expect(gains.map(({ id, saved }) => [id, saved])).toEqual([
    ["T4", -0.5],
    ["T3", 0],
    ["T2", 0],
    ["T1", 0.75],
  ]);
});
