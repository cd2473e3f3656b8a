import { textParam } from "../../state/link";
import { hours } from "../../text/format";
import { locale } from "../../text/language";

/** The local time at which the work begins, if the planner has given one. */
export const begins = textParam("begins");

const HOUR_MS = 3_600_000;

/** Hours from the start of the work to the latest report, from which a plan that follows reports counts. */
export function elapsedHours(reports: readonly { time?: string | null }[]): number {
  const elapsed = (Date.parse(reports.at(-1)?.time ?? "") - Date.parse(begins.value)) / HOUR_MS;
  return elapsed > 0 ? Math.min(Math.round(elapsed * 100) / 100, 1e5) : 0;
}

export function timeAt(hour: number, reports: readonly { time?: string | null }[] = []): string {
  const time = new Date(Date.parse(begins.value) + (elapsedHours(reports) + hour) * HOUR_MS);
  if (Number.isNaN(time.getTime())) return hours(hour);
  return time.toLocaleString(locale.value, {
    month: "short",
    day: "numeric",
    hour: "2-digit",
    minute: "2-digit",
    hourCycle: "h23",
  });
}
