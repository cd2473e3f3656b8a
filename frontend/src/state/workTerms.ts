/** Where a work is possible, and what it costs there. The service has the last word on both. */
import type { Measure, Segment, Species, Study, Work } from "./study";

const fragilityOf = ({ blowdown }: Species) =>
  blowdown.reduce((sum, chance) => sum + chance, 0) / blowdown.length;

const helpsByItself = ({ wind_factor, height_factor, added_setback_m }: Measure) =>
  wind_factor > 1 || height_factor < 1 || added_setback_m > 0;

/** It takes trees. A species must be plantable, and firmer than they are if nothing else helps. */
export function isPossible({ measure, species }: Work, { trees, fragility }: Segment): boolean {
  if (!trees || !species) return trees > 0;
  return species.plantable && (helpsByItself(measure) || fragilityOf(species) < (fragility ?? 0) - 1e-11);
}

/** A rule names a work by its text, or all of a measure's works by the measure's id. */
export function rulesAllow({ text, measure, species }: Work, { locked, decided, allowed }: Segment): boolean {
  const named = locked ? [] : decided ? [decided] : allowed;
  return named?.some((name) => [text, measure.id, `${measure.id}:${species?.id}`].includes(name)) ?? true;
}

/** Over the work's whole life, with later payments discounted. */
export function wholeCost({ measure, species }: Work, segment: Segment, study: Study): number {
  const { horizon_years, discount_rate } = study.settings.economics;
  let perTree = species?.price ?? 0;
  for (let year = 0; year < horizon_years; year += measure.every_years ?? horizon_years) {
    perTree += measure.cost_per_tree * (1 + discount_rate) ** -year;
  }
  const removed = species && study.settings.model.charge_removal ? Object.entries(segment.mix) : [];
  return removed.reduce(
    (sum, [id, count]) => sum + count * (study.speciesById.get(id)?.removal_fee ?? 0),
    segment.trees * perTree,
  );
}
