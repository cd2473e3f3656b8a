import { expect, test } from "vitest";
import { differenceOn, planId, timesChosen, withEdits, workOn } from "./plans";

test("a plan's id ignores the order of its segments", () => {
  expect(planId({ S1: "firm", S2: "middling" })).toBe(planId({ S2: "middling", S1: "firm" }));
});

test("all 6,561 plans of eight segments and two species have ids of their own", () => {
  const ids = Array.from({ length: 3 ** 8 }, (_, number) => {
    const picks = [...number.toString(3).padStart(8, "0")].map(Number);
    const entries = picks.map((pick, at) => [`S${at}`, ["", "middling", "firm"][pick]]);
    return planId(withEdits({}, Object.fromEntries(entries)));
  });
  expect(new Set(ids).size).toBe(ids.length);
});

test("edits add, change and drop segments", () => {
  const edited = withEdits({ S1: "firm", S2: "firm", S3: "firm" }, { S1: "", S2: "middling", S4: "firm" });
  expect(edited).toEqual({ S2: "middling", S3: "firm", S4: "firm" });
});

test("a segment called constructor is not in every plan", () => {
  expect(workOn({}, "constructor")).toBeUndefined();
});

test("two plans differ in four ways", () => {
  const [first, second] = [
    { a: "x", c: "x", d: "x" },
    { b: "x", c: "y", d: "x" },
  ];
  const kinds = [..."abcde"].map((id) => differenceOn(first, second, id));
  expect(kinds).toEqual(["first", "second", "work", "same", undefined]);
  expect(Object.fromEntries(timesChosen([first, second]))).toEqual({ a: 1, b: 1, c: 2, d: 2 });
});
