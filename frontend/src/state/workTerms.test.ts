import { expect, test } from "vitest";
import type { Measure, Segment, Species, Study, Work } from "./study";
import { isPossible, rulesAllow, wholeCost } from "./workTerms";

const plain = { cost_per_tree: 0, every_years: null, wind_factor: 1, height_factor: 1, added_setback_m: 0 };
const measure = (id: string, effects: Partial<Measure> = {}) => ({ id, ...plain, ...effects }) as Measure;
const weak = { id: "weak", price: 80, removal_fee: 120, plantable: true, blowdown: [0.5] } as Species;
const firm = { id: "firm", price: 260, removal_fee: 90, plantable: true, blowdown: [0.1] } as Species;
const farther = measure("set_back", { cost_per_tree: 60, added_setback_m: 3 });
const works: Work[] = [
  { text: "weak", measure: measure("replant"), species: weak },
  { text: "firm", measure: measure("replant"), species: firm },
  { text: "prune", measure: measure("prune", { cost_per_tree: 25, every_years: 5, wind_factor: 1.08 }) },
  { text: "set_back:weak", measure: farther, species: weak },
  { text: "set_back:firm", measure: farther, species: firm },
];
const segment = (own: Partial<Segment> = {}) =>
  ({ trees: 10, mix: { weak: 10 }, fragility: 0.5, allowed: null, ...own }) as Segment;
const passing = (check: typeof isPossible, on: Segment) =>
  works.filter((work) => check(work, on)).map(({ text }) => text);

test("the same species may only be planted again where the measure itself helps", () => {
  expect(passing(isPossible, segment())).toEqual(["firm", "prune", "set_back:weak", "set_back:firm"]);
  expect(passing(isPossible, segment({ trees: 0 }))).toEqual([]);
});

test.each([
  [{ locked: true }, []],
  [{ decided: "replant:firm" }, ["firm"]],
  [{ allowed: ["prune", "set_back"] }, ["prune", "set_back:weak", "set_back:firm"]],
  [{}, works.map(({ text }) => text)],
])("the rule %j allows %j", (rule, allowed) => {
  expect(passing(rulesAllow, segment(rule))).toEqual(allowed);
});

test.each([
  [true, [2000, 3800, 250 * (1 + 2 ** -5), 2600, 4400]],
  [false, [800, 2600, 250 * (1 + 2 ** -5), 1400, 3200]],
])("with removal charged: %s, a payment at the horizon does not count", (charge_removal, costs) => {
  const study = {
    speciesById: new Map([["weak", weak]]),
    settings: { model: { charge_removal }, economics: { horizon_years: 10, discount_rate: 1 } },
  } as Study;
  expect(works.map((work) => wholeCost(work, segment(), study))).toEqual(costs);
});
