/** Starting searches. */
import { isActive, startRun } from "./runs";
import { type Search, searches } from "./schemes";

/** Starts the search for a budget, unless today's model has made it. It searches as hard as `like` did. */
export async function searchBudget(budget: number, like?: Search): Promise<void> {
  const known = searches.value.find((search) => search.budget === budget)?.state;
  const isDone = known?.result && !known.run?.outdated;
  if (isDone || isActive(known?.run)) return;
  await startRun({ ...like?.request, kind: "optimize", budgets: [budget] });
}
