/** The parts of the report that the planner has chosen, and the runs that they need. */

import { choiceParam, numberParam, param, textParam } from "../../state/link";
import { evaluationOf, type RunState, runOf } from "../../state/runs";
import { chosenSearch, type KnownScheme } from "../../state/schemes";
import { theStudy } from "../../state/study";
import { language } from "../../text/language";
import { appraisalOf, withRivals } from "../appraisal/requests";
import { currentWarming } from "../schemes/Climate";
import { triedWarming } from "../schemes/WarmingTest";
import { chosenDraw } from "../storms/Chance";

export const PARTS = ["payoff", "programme", "fresh", "sensitivity", "warming", "storm"] as const;
export type Part = (typeof PARTS)[number];

export const chosenParts = param<Part[]>(
  "report",
  (text) => PARTS.filter((part) => text.split(",").includes(part)),
  String,
);

// The views of these subjects keep their choices under the same names, so the report follows them.
export const annualBudget = numberParam("annual");
export const chosenStorm = textParam("storm");
const stormSource = choiceParam("storms", ["recorded", "simulated"]);

const hasTracks = () => theStudy().storms_from === "tracks";
export const otherWarming = () =>
  [triedWarming.value ?? 2, 0, 2].find((degrees) => degrees !== currentWarming()) ?? 0;

export function offeredParts(scheme?: KnownScheme): Part[] {
  if (!scheme) return ["payoff", "storm"];
  return PARTS.filter((part) => part !== "fresh" || hasTracks());
}

export const wants = (part: Part, scheme?: KnownScheme) =>
  chosenParts.value.includes(part) && offeredParts(scheme).includes(part);

/** The response to the chosen storm or, once it is known, to the most damaging. */
function stormResponse(scheme?: KnownScheme): RunState {
  const historical = hasTracks() && stormSource.value === "recorded";
  const respond = (storm: string) =>
    runOf({ kind: "respond", storm, historical, plan: scheme?.plan ?? {}, ...chosenDraw() });
  if (chosenStorm.value) return respond(chosenStorm.value);
  const all = evaluationOf({}, historical);
  const worst = all.result?.storms.toSorted((a, b) => b.loss - a.loss)[0];
  return worst ? respond(worst.id) : all;
}

/** The budget whose search found the scheme. */
export function budgetOf(scheme?: KnownScheme): number | undefined {
  const search = chosenSearch.value;
  return search?.schemes.some(({ id }) => id === scheme?.id) ? search.budget : undefined;
}

/** Where a tab of its own can show the report. */
export function reportAddress(runId: number, query: Record<string, string | number | undefined>): string {
  const given = Object.entries({ ...query, inline: "true" }).filter(([, value]) => value !== undefined);
  const parameters = new URLSearchParams(given.map((pair) => pair.map(String)));
  return new URL(`api/v1/runs/${runId}/report?${parameters}`, document.baseURI).href;
}

/** Starts what the report needs. It gives the first run still awaited, or else the report's parameters. */
export function reportOf(scheme?: KnownScheme) {
  const has = (part: Part) => wants(part, scheme);
  const { schemes, index } = scheme
    ? withRivals(scheme, ({ marks }) => marks.length > 0)
    : { schemes: [], index: 0 };
  const appraisal = appraisalOf(schemes, {
    payoff: has("payoff"),
    fresh: has("fresh"),
    sensitivity: has("sensitivity"),
    annual_budget: has("programme") ? annualBudget.value : null,
  });
  const climate = scheme && has("warming") ? appraisalOf([scheme], { warming_c: otherWarming() }) : undefined;
  const response = has("storm") ? stormResponse(scheme) : undefined;
  const query = {
    language: language.value,
    scheme: index,
    budget: budgetOf(scheme),
    climate_run: climate?.run?.id,
    response_run: response?.run?.id,
  };
  const awaited = [appraisal, climate, response].find((state) => state && !state.result);
  return { awaited, params: { path: { run_id: appraisal.run?.id ?? 0 }, query } };
}
