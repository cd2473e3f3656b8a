/** The reports from the roads, kept by the service under a name for their storm. */
import { signal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import { allPages, api, ok, type Schemas } from "../../api/client";
import { textParam } from "../../state/link";
import { theStudy } from "../../state/study";
import type { Response } from "./playback";

export type StoredReport = Schemas["StoredFieldReport"];
export type Observation = Omit<Schemas["NewFieldReport"], "event">;

export const stormEvent = textParam("event");

const ASK_EVERY_MS = 10_000;
const loaded = signal<{ key: string; reports: StoredReport[] } | null>(null);
/** Why the reports may be out of date. */
export const reportsFault = signal<Error | undefined>(undefined);

const currentKey = () => JSON.stringify([theStudy().id, stormEvent.value]);
const pathOfStudy = () => ({ study_id: theStudy().id });

/** The oldest first. Undefined until they have come. */
export const currentReports = () =>
  !stormEvent.value ? [] : loaded.value?.key === currentKey() ? loaded.value.reports : undefined;

let latestLoad = 0;

export async function loadReports(): Promise<void> {
  const [key, path, event, load] = [currentKey(), pathOfStudy(), stormEvent.value, ++latestLoad];
  if (!event) return;
  try {
    const reports = await allPages((page) =>
      api.GET("/api/v1/studies/{study_id}/field-reports", { params: { path, query: { ...page, event } } }),
    );
    if (load !== latestLoad) return;
    if (JSON.stringify({ key, reports }) !== JSON.stringify(loaded.peek())) loaded.value = { key, reports };
    reportsFault.value = undefined;
  } catch (error) {
    reportsFault.value = error as Error;
  }
}

/** Keeps the reports fresh, since other phones add to them. */
export function useFreshReports(): void {
  useEffect(() => {
    reportsFault.value = undefined;
    loadReports();
    const timer = setInterval(() => document.hidden || loadReports(), ASK_EVERY_MS);
    return () => clearInterval(timer);
  }, [currentKey()]);
}

const nameFor = (response?: Response) =>
  [response?.name || response?.storm, new Date().toLocaleDateString("sv")]
    .filter(Boolean)
    .join(" ")
    .slice(-100);

/** The first report gives the storm's log a name. */
export async function sendReports(observations: Observation[], response?: Response): Promise<void> {
  const event = stormEvent.value || nameFor(response);
  try {
    for (const observation of observations) {
      const body = { ...observation, event };
      await ok(
        api.POST("/api/v1/studies/{study_id}/field-reports", { params: { path: pathOfStudy() }, body }),
      );
      stormEvent.value = event;
    }
  } finally {
    await loadReports();
  }
}

export async function withdrawReport({ id }: StoredReport): Promise<void> {
  const path = { ...pathOfStudy(), report_id: id };
  await ok(api.DELETE("/api/v1/studies/{study_id}/field-reports/{report_id}", { params: { path } }));
  await loadReports();
}

export const isReportedBlocked = (id: string) =>
  currentReports()?.findLast(({ segment }) => segment === id)?.state === "blocked";

/** The name under which a crew's link keeps its reports, so that all crews share one log. */
export const eventFor = (response: Response) => stormEvent.value || nameFor(response);
