import { expect, test } from "vitest";
import { fixesOf } from "./drawing";
import { conditionsAt, cutOffAt, pointAt, type Response } from "./playback";

const response = {
  repairs: [
    { segment: "A", start_hour: 0, end_hour: 2 },
    { segment: "B", start_hour: 2, end_hour: 5 },
  ],
  curve: [0, 2, 5].map((hour) => ({ hour })),
  cut_off: [{ id: "town", rejoined_after_hours: 2 }],
} as Response;

test.each([
  [0, "closed", "closed", 0, 1],
  [1, "repairing", "closed", 0, 1],
  [2, "reopened", "closed", 2, 0],
  [4.9, "reopened", "repairing", 2, 0],
  [5, "reopened", "reopened", 5, 0],
])("after %d hours, A is %s and B is %s", (hour, a, b, curveHour, towns) => {
  expect([...conditionsAt(response, hour).values()]).toEqual([a, b]);
  expect(pointAt(response, hour)?.hour).toBe(curveHour);
  expect(cutOffAt(response, hour)).toHaveLength(towns);
});

test("a segment that reopens with another is being cleared while that one is", () => {
  const repairs = [...response.repairs, { segment: "C", start_hour: 5, end_hour: 5, reopens_with: "B" }];
  const conditions = [1, 3, 5].map((hour) => conditionsAt({ repairs } as Response, hour).get("C"));
  expect(conditions).toEqual(["closed", "repairing", "reopened"]);
});

test("a drawn storm takes as long as its speed says", () => {
  // A degree of latitude is 111.2 km.
  const fixes = fixesOf(
    [18, 19, 21].map((lat) => [110, lat, 45]),
    11.12,
  );
  expect(fixes.map(({ hour }) => Math.round(hour * 10) / 10)).toEqual([0, 10, 30]);
});

test("points at one place, or half a world apart, still give fixes that the service takes", () => {
  const [, same, far] = fixesOf(
    [110, 110, -70].map((lon) => [lon, 0, 45]),
    1,
  ).map(({ hour }) => hour) as [number, number, number];
  expect(same).toBeGreaterThan(0);
  expect(far - same).toBeLessThanOrEqual(240);
});
