/** Every scheme known for the open study, and the one that the planner has chosen. */
import { computed, signal } from "@preact/signals";
import { allPages, api, type Schemas } from "../api/client";
import { money } from "../text/format";
import { strings } from "../text/language";
import { jsonParam, numberParam, setParams, textParam } from "./link";
import { planId, withEdits } from "./plans";
import {
  evaluationOf,
  isActive,
  type Plan,
  type Run,
  type RunState,
  runById,
  scenario,
  startedRuns,
} from "./runs";
import { openStudy, theStudy } from "./study";
import { bestValueWithin, fits } from "./verdict";
import { stillPossible, underRules } from "./works";

const t = strings(
  {
    searched: (letter: string, budget: string) => `Scheme ${letter} at ${budget}`,
    leastLoss: (budget: string) => `Least loss at ${budget}`,
    bestValue: (cost: string) => `Best value, at ${cost}`,
    edited: (name: string) => `${name}, edited`,
    outdated: (name: string) => `${name} (earlier model)`,
    carried: (name: string) => `${name}, carried over`,
    beforeEdit: "Scheme before the edit",
  },
  {
    searched: (letter, budget) => `${budget}方案 ${letter}`,
    leastLoss: (budget) => `${budget}损失最小方案`,
    bestValue: (cost) => `净现值最高方案（${cost}）`,
    edited: (name) => `${name}（已修改）`,
    outdated: (name) => `${name}（旧版模型）`,
    carried: (name) => `${name}（沿用）`,
    beforeEdit: "修改前的方案",
  },
);

type Newer = "person_hours_cut_off" | "zones" | "standard_errors" | "cost_at_once" | "later_costs";
/** Results stored by an earlier release lack the newer fields. */
export type Figures = Omit<Schemas["Figures"], Newer> &
  Partial<Pick<Schemas["Scheme"], Newer | "net_present_value">>;
export type Mark = Schemas["Scheme"]["marks"][number];

export interface KnownScheme {
  id: string;
  name: string;
  plan: Plan;
  /** From the full model. For a saved or edited scheme, `figuresOf` finds them. */
  figures?: Figures;
  marks: Mark[];
  /** Its letter among the schemes of its budget. */
  letter?: string;
  /** The budget within which it is the recommended scheme. */
  recommendedFor?: number;
  /** Its id in the service, if it was saved by name. */
  savedId?: number;
  /** Its figures are from before an upgrade, so they do not compare with today's. */
  outdated?: boolean;
  /** What it was when it was found, if the study has been edited since. */
  carriedFrom?: KnownScheme & { figures: Figures };
}

export interface Search {
  budget: number;
  request: Schemas["OptimizeRequest"];
  state: RunState<Schemas["Optimization"]>;
  /** It has ended, and its result is on the way. */
  isLoading: boolean;
  /** The run's result, or what it has found so far. */
  optimization?: Schemas["Optimization"];
  found?: Schemas["BudgetResult"];
  /** It was made before an upgrade. */
  outdated: boolean;
  schemes: (KnownScheme & { figures: Figures })[];
}

const listed = signal<{ studyId: string; runs: Run[]; saved: Schemas["StoredScheme"][] } | null>(null);

/** Lists the open study's searches and saved schemes. */
export async function loadSchemes(): Promise<void> {
  const path = { study_id: theStudy().id };
  const kind = ["optimize", "budget-curve"];
  const [runs, saved] = await Promise.all([
    allPages((page) =>
      api.GET("/api/v1/studies/{study_id}/runs", { params: { path, query: { kind, ...page } } }),
    ),
    allPages((page) =>
      api.GET("/api/v1/studies/{study_id}/schemes", { params: { path, query: { saved: true, ...page } } }),
    ),
  ]);
  if (path.study_id === openStudy.value?.id) listed.value = { studyId: path.study_id, runs, saved };
}

export const schemesListed = computed(() => listed.value?.studyId === openStudy.value?.id);

/** The study's runs in this climate, newest first. */
const runsOfAnyVersion = computed(() => {
  const { seed, warming_c } = scenario.value;
  const all = new Map([...(listed.value?.runs ?? []), ...startedRuns.value].map((run) => [run.id, run]));
  return [...all.values()]
    .filter((run) => run.study_id === openStudy.value?.id)
    .filter(({ request }) => request.seed === seed && (request.warming_c ?? null) === warming_c)
    .sort((a, b) => b.id - a.id);
});

/** Those of the open version. Others' figures would not compare. */
const runs = computed(() =>
  runsOfAnyVersion.value.filter((run) => run.study_version === openStudy.value?.version),
);

const budgetsOf = ({ request }: Run) => (request.kind === "optimize" ? request.budgets : []);

const letterOf = (index: number) => (index < 26 ? String.fromCharCode(65 + index) : String(index + 1));

function searchOf(run: Run, budget: number): Search {
  const state = runById<"optimize">(run.id);
  const optimization = state.result ?? (state.parts.schemes as Schemas["Optimization"] | undefined);
  const found = optimization?.budgets.find((result) => result.budget === budget);
  const outdated = state.run?.outdated ?? false;
  const schemes = (found?.schemes ?? []).map((scheme, index) => {
    const [letter, { plan }] = [letterOf(index), scheme];
    // Other marks pass from scheme to scheme for as long as the search goes on.
    const isSettled = (mark: Mark) =>
      mark === "least_loss" || (mark === "recommended" && optimization?.recommend === "value");
    const marks = scheme.marks.filter((mark) => found?.complete || isSettled(mark));
    const name = t.searched(letter, money(budget));
    return {
      id: planId(plan),
      name: outdated ? t.outdated(name) : name,
      outdated,
      letter,
      plan,
      marks,
      recommendedFor: found?.complete && marks.includes("recommended") ? budget : undefined,
      figures: scheme,
    };
  });
  const request = run.request as Search["request"];
  const isLoading = run.state === "succeeded" && !state.result && !state.error;
  return { budget, request, state, isLoading, optimization, found, outdated, schemes };
}

const MOST_SEARCHES = 24;

/** The newest search for each budget, by rising budget. One that stopped or is outdated counts only if there is no other. */
export const searches = computed(() => {
  const flaws = (run: Run) => (run.state !== "succeeded" && !isActive(run) ? 2 : Number(run.outdated));
  const runOfBudget = new Map<number, Run>();
  for (const run of runs.value.toSorted((a, b) => flaws(a) - flaws(b))) {
    for (const budget of budgetsOf(run)) {
      const hasRoom = runOfBudget.size < MOST_SEARCHES || budget === budgetParam.value;
      if (hasRoom && !runOfBudget.has(budget)) runOfBudget.set(budget, run);
    }
  }
  return [...runOfBudget].map(([budget, run]) => searchOf(run, budget)).sort((a, b) => a.budget - b.budget);
});

const earlierRuns = computed(() =>
  runsOfAnyVersion.value
    .filter((run) => run.kind === "optimize" && run.study_version < (openStudy.value?.version ?? 0))
    .filter((run) => run.state === "succeeded" || isActive(run))
    .sort((a, b) => b.study_version - a.study_version),
);

/** The last search of the chosen budget that ended before the study was edited. */
export const earlierSearch = computed(() => {
  const budget = chosenBudget.value ?? Number.NaN;
  for (const run of earlierRuns.value.filter((run) => budgetsOf(run).includes(budget))) {
    const search = searchOf(run, budget);
    if (search.isLoading || search.found?.complete) return search;
  }
});

/** Its schemes, changed as little as today's rules demand. They keep their ids, and so their links. */
export const carriedSchemes = computed(() =>
  (earlierSearch.value?.schemes ?? []).map(
    (found): KnownScheme => ({
      id: found.id,
      name: t.carried(found.name),
      letter: found.letter,
      plan: underRules(found.plan),
      marks: [],
      carriedFrom: found,
    }),
  ),
);

const BEFORE_EDIT = "before-";

/** A carried scheme with the works that the rules have since taken from it, to compare a refit with. */
export const beforeEdit = ({ id, plan, carriedFrom }: KnownScheme): KnownScheme => ({
  id: idBeforeEdit(id),
  name: t.beforeEdit,
  plan: stillPossible(carriedFrom?.plan ?? plan),
  marks: [],
});
export const idBeforeEdit = (id: string) => BEFORE_EDIT + id;

const curveSchemes = computed(() => {
  const run = runs.value.find(
    (run) => run.kind === "budget-curve" && !run.outdated && (run.state === "succeeded" || isActive(run)),
  );
  const points = run ? (runById<"budget-curve">(run.id).result?.points ?? []) : [];
  const known = (figures: Schemas["Scheme"], name: string, recommendedFor?: number) => {
    const { plan } = figures;
    return { id: planId(plan), name, plan, marks: [] as Mark[], figures, recommendedFor };
  };
  return [
    ...points.flatMap(({ budget, recommended }) =>
      recommended ? [known(recommended, t.bestValue(money(recommended.cost)), budget)] : [],
    ),
    ...points.map(({ budget, scheme }) => known(scheme, t.leastLoss(money(budget)))),
  ].map((scheme) =>
    // What is best when everything can be afforded is best at any budget beyond.
    scheme.recommendedFor === points.at(-1)?.budget ? { ...scheme, recommendedFor: Infinity } : scheme,
  );
});

export const savedSchemes = computed(() =>
  (schemesListed.value ? (listed.value?.saved ?? []) : []).map(
    ({ id, name, plan }): KnownScheme => ({
      id: `saved-${id}`,
      name: name ?? "",
      plan,
      marks: [],
      savedId: id,
    }),
  ),
);

/** Schemes whose figures the full model has already given. */
export const verifiedSchemes = computed((): (KnownScheme & { figures: Figures })[] => [
  ...searches.value.flatMap(({ schemes }) => schemes),
  ...curveSchemes.value,
]);

const budgetParam = numberParam("budget");
const schemeParam = textParam("scheme");
/** Changes by hand to the chosen scheme. */
export const edits = jsonParam<Plan>(
  "edits",
  {},
  (value) => value instanceof Object && Object.values(value).every((work) => typeof work === "string"),
);

export const chosenBudget = computed(
  (): number | null =>
    budgetParam.value ?? searches.value[0]?.budget ?? earlierRuns.value.flatMap(budgetsOf)[0] ?? null,
);
/** Asks the budget's field to take the keyboard, as soon as it is on the page. */
export const budgetWanted = signal(false);
export const chosenSearch = computed(() =>
  searches.value.find(({ budget }) => budget === chosenBudget.value),
);

/** The changes to the link that choose a budget, and with it its recommended scheme. */
export const choiceOfBudget = (budget: number) => ({
  budget: String(budget),
  scheme: null,
  edits: null,
  versus: null,
});
export const chooseScheme = (id: string) => setParams({ scheme: id, edits: null });

export function findScheme(id: string): KnownScheme | undefined {
  const all = [...(chosenSearch.value?.schemes ?? []), ...savedSchemes.value, ...verifiedSchemes.value];
  const named = (scheme: KnownScheme) => scheme.id === id;
  if (id.startsWith(BEFORE_EDIT)) return carriedSchemes.value.map(beforeEdit).find(named);
  return id ? (all.find(named) ?? carriedSchemes.value.find(named)) : undefined;
}

export const recommendsByValue = () => theStudy().settings.model.recommend === "value";

/** Verified schemes whose figures are today's. */
export const currentSchemes = computed(() => verifiedSchemes.value.filter(({ outdated }) => !outdated));

/** Of the verified schemes that a budget can pay for, that of highest value, or else of least loss. */
function bestWithin(budget: number) {
  if (recommendsByValue()) return bestValueWithin(currentSchemes.value, budget);
  const affordable = currentSchemes.value.filter((scheme) => fits(scheme, budget));
  return affordable.sort((a, b) => a.figures.expected_loss - b.figures.expected_loss)[0];
}

const marked = (schemes: KnownScheme[], mark: Mark) =>
  schemes.find((scheme) => (scheme.carriedFrom ?? scheme).marks.includes(mark));

/** What the chosen budget's search recommends so far. Until it does, the last recommendation stands. */
export const defaultScheme = computed((): KnownScheme | undefined => {
  const [budget, search] = [chosenBudget.value, chosenSearch.value];
  if (budget === null || !openStudy.value || search?.isLoading) return undefined;
  const schemes = search?.schemes ?? [];
  return (
    marked(schemes, "recommended") ??
    marked(carriedSchemes.value, "recommended") ??
    (search ? marked(recommendsByValue() ? [] : schemes, "least_loss") : bestWithin(budget))
  );
});

/** The chosen scheme before any edits by hand. */
export const baseScheme = computed(() => findScheme(schemeParam.value) ?? defaultScheme.value);

/** The scheme that the whole workspace is about, with the planner's edits. */
export const chosenScheme = computed((): KnownScheme | undefined => {
  const base = baseScheme.value;
  if (!base || !Object.keys(edits.value).length) return base;
  const plan = withEdits(base.plan, edits.value);
  return { id: planId(plan), name: t.edited(base.name), plan, marks: [] };
});

/** A scheme's figures, evaluating it if need be. */
export const figuresOf = (scheme: KnownScheme): Figures | undefined =>
  scheme.figures ?? evaluationOf(scheme.plan).result;

/** The roads as planted, from the same model as the scheme's own figures. */
export function baselineOf(scheme: KnownScheme): Figures | undefined {
  const search = scheme.outdated
    ? searches.value.find(({ schemes }) => schemes.some(({ figures }) => figures === scheme.figures))
    : searches.value.find(({ outdated, optimization }) => optimization && !outdated);
  return search?.optimization?.baseline ?? evaluationOf().result;
}
