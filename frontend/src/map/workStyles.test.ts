import { expect, test } from "vitest";
import type { Study } from "../state/study";
import { speciesStyles, workStyles } from "./workStyles";

// Each is dearer and firmer than the last, so a search may plant all twelve: more than there are colours.
const species = Array.from({ length: 12 }, (_, at) => ({
  id: `s${at}`,
  rank: at,
  price: at,
  removal_fee: 0,
  height_m: 10,
  trees: 0,
  plantable: true,
}));
const [replant, back, prune] = [{ replants: true }, { replants: true }, { replants: false }];
const study = {
  species,
  measures: [replant, prune, back],
  settings: { model: { candidates: [] } },
  workByText: new Map<string, object>([
    ...species.map((one) => [one.id, { measure: replant, species: one }] as const),
    ["prune", { measure: prune }],
    ["back:s9", { measure: back, species: species[9] }],
  ]),
} as unknown as Study;

test("a scheme's species differ in colour, and its measures in pattern", () => {
  const styles = workStyles(study, { A: "s0", B: "s9", C: "s10", D: "prune", E: "back:s9" }, 5);
  const colorOf = (text: string) => styles.get(text)?.color;
  expect(new Set(["s0", "s9", "s10", "prune"].map(colorOf)).size).toBe(4);
  expect(colorOf("s0")).toBe(speciesStyles(study, 5).get("s0")?.color);
  expect(colorOf("back:s9")).toBe(colorOf("s9"));
  const patterns = ["s9", "prune", "back:s9"].map((text) => styles.get(text)?.pattern);
  expect(patterns).toEqual([undefined, "dotted", "hollow"]);
  expect([...styles.values()].some(({ dashed }) => dashed)).toBe(false);
});
