import type { Plan } from "../state/runs";
import type { Species, Study, Work } from "../state/study";
import { CATEGORIES, INK } from "../ui/colors";
import type { KeyItem } from "../ui/Key";
import type { RoadStyle } from "./roads";

/** Whether a search would plant the species: no other is as firm, as short where that counts, and cheaper. */
function isLikelyChoice(one: Species, { species, settings }: Study): boolean {
  if (settings.model.candidates.length) return settings.model.candidates.includes(one.id);
  const beats = (other: Species) =>
    other.rank >= one.rank &&
    (other.height_m <= one.height_m || !settings.model.blocking_by_geometry) &&
    other.price < one.price &&
    other.price + other.removal_fee <= one.price + one.removal_fee;
  return one.plantable && !species.some((other) => other.plantable && beats(other));
}

/**
 * A species looks the same in every view. Those that schemes plant come first, then the commonest;
 * once the colours that everyone can tell apart are used up, they come round again, dashed.
 */
export function speciesStyles(study: Study, width: number): Map<string, RoadStyle> {
  const planted = study.species.filter((one) => isLikelyChoice(one, study)).sort((a, b) => a.price - b.price);
  const ordered = new Set([...planted, ...study.species.toSorted((a, b) => b.trees - a.trees)]);
  return new Map(
    [...ordered].map(({ id }, index) => {
      const color = CATEGORIES[index % CATEGORIES.length] ?? INK;
      return [id, { color, width, dashed: index >= CATEGORIES.length }];
    }),
  );
}

// Drawn as dots, in the colours that species are the last to take.
const WITHOUT_PLANTING = [INK, ...CATEGORIES.toReversed()];

/** The species that a scheme plants keep their own colours. Those that have none borrow one that it leaves free. */
function plantedStyles(
  study: Study,
  planted: Set<string | undefined>,
  width: number,
): Map<string, RoadStyle> {
  const styles = [...speciesStyles(study, width)].filter(([id]) => planted.has(id));
  const free = CATEGORIES.filter((color) => !styles.some(([, own]) => !own.dashed && own.color === color));
  return new Map(
    styles.map(([id, style]) => {
      const color = style.dashed && free.shift();
      return [id, color ? { color, width } : style];
    }),
  );
}

/** The styles of a plan's works, by their text. Colour is the species, and pattern the measure. */
export function workStyles(study: Study, plan: Plan, width: number): Map<string, RoadStyle> {
  const texts = new Set(Object.values(plan));
  const works = [...study.workByText].filter(([text]) => texts.has(text));
  const ofSpecies = plantedStyles(study, new Set(works.map(([, { species }]) => species?.id)), width);
  const styleOf = ({ measure, species }: Work): RoadStyle => {
    const place = study.measures.filter(({ replants }) => replants === measure.replants).indexOf(measure);
    const planted = ofSpecies.get(species?.id ?? "");
    if (!planted) {
      return { color: WITHOUT_PLANTING[place % WITHOUT_PLANTING.length] ?? INK, width, pattern: "dotted" };
    }
    return place ? { ...planted, width: width * 1.35, pattern: place % 2 ? "hollow" : "striped" } : planted;
  };
  return new Map(works.map(([text, work]) => [text, styleOf(work)]));
}

export const markOf = ({ color, dashed, pattern }: RoadStyle): Omit<KeyItem, "label"> => ({
  color,
  shape: pattern ?? (dashed ? "dashed" : "line"),
});

export function keyOf(
  styles: Map<string, RoadStyle>,
  shown: Iterable<string | null>,
  labelOf: (id: string) => string,
): KeyItem[] {
  const ids = new Set(shown);
  return [...styles]
    .filter(([id]) => ids.has(id))
    .map(([id, style]) => ({ ...markOf(style), label: labelOf(id) }));
}
