/** Works in plain words. */
import { workOn } from "../state/plans";
import type { Plan } from "../state/runs";
import { type Segment, speciesLabel, theStudy } from "../state/study";
import { hasMeasures, workOf } from "../state/works";
import { strings } from "./language";

const t = strings(
  {
    both: (measure: string, what: string) => `${measure}: ${what}`,
    any: "any species",
    kept: (species: string) => `${species}, kept`,
    work: "Work",
    replantWith: "Replant with",
  },
  {
    both: (measure, what) => `${measure}：${what}`,
    any: "任一树种",
    kept: (species) => `${species}（保留）`,
    work: "措施",
    replantWith: "更换为",
  },
);

/** The heading over `workLabel`s. */
export const workHeading = () => (hasMeasures() ? t.work : t.replantWith);

/** As "Prune" or "Replant: Coconut"; where there is only replanting, the species says it all. */
export function workLabel(text: string): string {
  const { workByText, measures } = theStudy();
  const work = workByText.get(text);
  const measure = work?.measure ?? measures.find(({ id }) => id === text);
  if (!measure?.replants) return measure?.label ?? text;
  const species = work?.species?.label;
  return species && !hasMeasures() ? species : t.both(measure.label, species ?? t.any);
}

/** What a plan does to a segment, as "Narra → Coconut" or "Prune: Narra". */
export function changeOn(plan: Plan, segment: Segment): string {
  const [work, standing] = [workOf(plan, segment), speciesLabel(segment.species)];
  if (!work) return workOn(plan, segment.id) ?? (segment.species ? t.kept(standing) : standing);
  const change = work.species ? `${standing} → ${work.species.label}` : standing;
  return hasMeasures() ? t.both(work.measure.label, change) : change;
}
