/** What the open study lets a scheme do, and at what cost. */
import { workOn } from "./plans";
import type { Plan } from "./runs";
import { type Segment, theStudy, type Work } from "./study";
import { isPossible, rulesAllow, wholeCost } from "./workTerms";

/** Whether the study offers anything but plain replanting. */
export const hasMeasures = () => theStudy().measures.length > 1;

export const workOf = (plan: Plan, { id }: Pick<Segment, "id">) =>
  theStudy().workByText.get(workOn(plan, id) ?? "");

/** Those that plant nothing first, then by measure, the firmest species first. */
export function worksFor(segment: Segment): Work[] {
  const { works, measures } = theStudy();
  const place = ({ measure }: Work) => (measure.replants ? measures.indexOf(measure) : -1);
  return works
    .filter((work) => isPossible(work, segment))
    .sort((a, b) => place(a) - place(b) || (b.species?.rank ?? 0) - (a.species?.rank ?? 0));
}

/** A plan without the works that an edit has taken from the study, or left without trees. */
export function stillPossible(plan: Plan): Plan {
  const kept = segmentsIn(plan).filter((segment) => segment.trees > 0 && workOf(plan, segment));
  return Object.fromEntries(kept.map(({ id }) => [id, workOn(plan, id) ?? ""]));
}

/** The same, without the works that the rules forbid, and with those that they decide. */
export function underRules(plan: Plan): Plan {
  const possible = stillPossible(plan);
  const works = theStudy().segments.map((segment) => {
    const work = workOf(possible, segment);
    return [segment.id, segment.decided ?? (work && rulesAllow(work, segment) ? work.text : "")];
  });
  return Object.fromEntries(works.filter(([, text]) => text));
}

export const costOn = (segment: Segment, work?: Work) => (work ? wholeCost(work, segment, theStudy()) : 0);

export const segmentsIn = (plan: Plan) => theStudy().segments.filter(({ id }) => workOn(plan, id));

export const costOf = (plan: Plan) =>
  segmentsIn(plan).reduce((sum, segment) => sum + costOn(segment, workOf(plan, segment)), 0);

export const lengthOf = (segments: Segment[]) => segments.reduce((sum, { length_km }) => sum + length_km, 0);
