/**
 * Runs, followed by polling. A browser allows six connections to a host in all of its tabs,
 * and a stream of events for each run would soon take them all.
 */
import { computed, type Signal, signal } from "@preact/signals";
import { ApiError, api, ok, type Schemas, UNREACHABLE } from "../api/client";
import type { paths } from "../api/schema";
import { numberParam } from "./link";
import { ofStudy, theStudy } from "./study";

export type Run = Schemas["Run"];
export type AnyRequest =
  paths["/api/v1/studies/{study_id}/runs"]["post"]["requestBody"]["content"]["application/json"];
export type AnyResult =
  paths["/api/v1/runs/{run_id}/result"]["get"]["responses"][200]["content"]["application/json"];
export type Kind = AnyResult["kind"];
export type RequestOf<K extends Kind> = Extract<AnyRequest, { kind?: K }> & { kind: K };
export type ResultOf<K extends Kind> = Extract<AnyResult, { kind: K }>;

export interface RunState<Result = AnyResult> {
  /** Missing until the service has taken the request. */
  run?: Run;
  result?: Result;
  /** What the run has published so far, by name. */
  parts: Record<string, unknown>;
  /** A refusal or a failure. A cancelled run has none. */
  error?: Error;
  retry: () => void;
}

/** Degrees of warming, in place of the study's own setting. */
export const warming = numberParam("warming");
const seed = numberParam("seed");
/** What the whole workspace assumes. It goes into every request that does not say otherwise. */
export const scenario = computed(() => ({ seed: seed.value ?? 0, warming_c: warming.value }));

export const isActive = (run?: Run) => run?.state === "queued" || run?.state === "running";

const MOST_KEPT = 80;
const SLOWEST_POLL_MS = 1000;

/** Makes each value once, and forgets the least recently used. */
function remembered<Key, Value>(kept: Map<Key, Value>, key: Key, make: () => Value): Value {
  const value = kept.get(key) ?? make();
  kept.delete(key);
  kept.set(key, value);
  if (kept.size > MOST_KEPT) kept.delete(kept.keys().next().value as Key);
  return value;
}

const followed = new Map<number, Signal<RunState>>();

async function refresh(run_id: number, { run: before, parts: known }: RunState): Promise<Partial<RunState>> {
  const params = { path: { run_id } };
  const run = await ok(api.GET("/api/v1/runs/{run_id}", { params }));
  if (run.state === "succeeded")
    return { run, result: await ok(api.GET("/api/v1/runs/{run_id}/result", { params })) };
  let parts = known;
  for (const [name, revision] of Object.entries(run.parts)) {
    if (name in parts && before?.parts[name] === revision) continue;
    const part = await ok(
      api.GET("/api/v1/runs/{run_id}/parts/{name}", { params: { path: { run_id, name } } }),
    );
    parts = { ...parts, [name]: part };
  }
  return {
    run,
    parts,
    error: run.error ? new ApiError(500, run.error.message, run.error.problems) : undefined,
  };
}

async function poll(id: number, state: Signal<RunState>): Promise<void> {
  for (let pauseMs = 60; followed.get(id) === state; pauseMs = Math.min(pauseMs * 1.4, SLOWEST_POLL_MS)) {
    try {
      const news = await refresh(id, state.peek());
      state.value = { ...state.peek(), error: undefined, ...news };
      if (!isActive(news.run)) return;
    } catch (error) {
      state.value = { ...state.peek(), error: error as Error };
      // Runs survive a restart of the service, so go on asking.
      if (!(error instanceof ApiError && (error.status === UNREACHABLE || error.status > 500))) return;
    }
    await new Promise((resolve) => setTimeout(resolve, pauseMs));
  }
}

/** The state of a run. A component that calls this is drawn again as the run goes on. */
export function runById<K extends Kind = Kind>(id: number): RunState<ResultOf<K>> {
  return remembered(followed, id, () => {
    const state: Signal<RunState> = signal({ parts: {}, retry: () => retry(id, state) });
    queueMicrotask(() => poll(id, state));
    return state;
  }).value as RunState<ResultOf<K>>;
}

async function retry(run_id: number, state: Signal<RunState>): Promise<void> {
  const { run, ...rest } = state.peek();
  const stopped = run?.state === "failed" || run?.state === "cancelled";
  state.value = { ...rest, error: undefined };
  try {
    if (stopped) await ok(api.POST("/api/v1/runs/{run_id}/retry", { params: { path: { run_id } } }));
    await poll(run_id, state);
  } catch (error) {
    state.value = { ...rest, run, error: error as Error };
  }
}

export const cancelRun = (run_id: number) =>
  ok(api.POST("/api/v1/runs/{run_id}/cancel", { params: { path: { run_id } } }));

/** The runs that this page has started, newest first. */
export const startedRuns = signal<Run[]>([]);

/** Starts a run on the open study, unless the same one is done or under way. */
export async function startRun<K extends Kind>(
  request: RequestOf<K>,
  version = theStudy().version,
): Promise<Run> {
  const body = { ...scenario.value, ...request } as AnyRequest;
  const run = await ok(
    api.POST("/api/v1/studies/{study_id}/runs", { ...ofStudy({ reuse: true, version }), body }),
  );
  startedRuns.value = [run, ...startedRuns.value.filter(({ id }) => id !== run.id)];
  return run;
}

const requested = new Map<string, Signal<number | RunState<never>>>();
const deletions = signal(0);

/** After runs were deleted, each request is put to the service anew. */
export function forgetRuns(): void {
  startedRuns.value = [];
  deletions.value += 1;
}
const NOT_ASKED: RunState<never> = { parts: {}, retry: () => {} };

/**
 * The state of a request for the open study, which is started if need be. Null asks for nothing.
 * Call it while rendering: the component is drawn again as the run goes on, and results are kept between views.
 */
export function runOf<K extends Kind>(
  request: RequestOf<K> | null,
  ofVersion?: number,
): RunState<ResultOf<K>> {
  if (!request) return NOT_ASKED;
  const [{ id }, version] = [theStudy(), ofVersion ?? theStudy().version];
  const body = { ...scenario.value, ...request };
  const answer = remembered(requested, JSON.stringify([id, version, body, deletions.value]), () => {
    const state = signal<number | RunState<never>>(NOT_ASKED);
    const ask = async () => {
      state.value = await startRun<K>(body, version).then(
        (run) => run.id,
        (error) => ({ parts: {}, error, retry: ask }),
      );
    };
    ask();
    return state;
  }).value;
  return typeof answer === "number" ? runById<K>(answer) : answer;
}

export type Plan = Record<string, string>;

/** The full model's verdict on a plan; by default, on the roads as planted. */
export const evaluationOf = (plan: Plan = {}, historical = false) =>
  runOf({ kind: "evaluate", plan, historical });
