/** Works in plain words. */
import { workOn } from "../state/plans";
import type { Plan } from "../state/runs";
import { type Segment, speciesLabel, theStudy } from "../state/study";
import { hasMeasures, workOf } from "../state/works";
import { common } from "./common";
import { strings } from "./language";

const t = strings(
  {
    both: (measure: string, what: string) => `${measure}: ${what}`,
    any: "any species",
    kept: (species: string) => `${species}, kept`,
    work: "Work",
    wholeCost: "Whole cost",
    replantWith: "Replant with",
  },
  {
    both: (measure, what) => `${measure}：${what}`,
    any: "任一树种",
    kept: (species) => `${species}（保留）`,
    work: "措施",
    wholeCost: "全周期投资",
    replantWith: "更换为",
  },
);

/** The one name for what works cost. It is not the whole where the study leaves out removing the standing trees. */
export const costHeading = () => (theStudy().settings.model.charge_removal ? t.wholeCost : common.cost);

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
