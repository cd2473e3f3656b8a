/** Arithmetic on plans: {segment id: a work's text}. */
import type { Plan } from "./runs";

const ids = new WeakMap<Plan, string>();

function hash(text: string, seed: number): number {
  let state = seed;
  for (let i = 0; i < text.length; i++) {
    state = Math.imul(state ^ text.charCodeAt(i), 0x5bd1e995);
    state ^= state >>> 15;
  }
  return state >>> 0;
}

/** A short name for what a plan does. Links use it, since a scheme's place in a list changes during a search. */
export function planId(plan: Plan): string {
  let id = ids.get(plan);
  if (!id) {
    const entries = Object.entries(plan).map((entry) => entry.join("\n"));
    const sum = (seed: number) => entries.reduce((total, entry) => (total + hash(entry, seed)) >>> 0, 0);
    id = (sum(1) * 2 ** 16 + (sum(2) >>> 16)).toString(36);
    ids.set(plan, id);
  }
  return id;
}

/** What a plan does on a segment. An id such as "constructor" must not find what every object inherits. */
export const workOn = (plan: Plan, segmentId: string) =>
  Object.hasOwn(plan, segmentId) ? plan[segmentId] : undefined;

/** In `edits`, the empty string keeps a segment's trees. */
export function withEdits(plan: Plan, edits: Plan): Plan {
  return Object.fromEntries(Object.entries({ ...plan, ...edits }).filter(([, work]) => work));
}

export type Difference = "first" | "second" | "work" | "same";

/** Which of two plans works on a segment: only the first, only the second, both differently, or both alike. */
export function differenceOn(first: Plan, second: Plan, segmentId: string): Difference | undefined {
  const [a, b] = [workOn(first, segmentId), workOn(second, segmentId)];
  if (a && b) return a === b ? "same" : "work";
  return a ? "first" : b ? "second" : undefined;
}

/** For each segment that any of the plans works on, how many of them do. */
export function timesChosen(plans: Plan[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const id of plans.flatMap(Object.keys)) counts.set(id, (counts.get(id) ?? 0) + 1);
  return counts;
}
