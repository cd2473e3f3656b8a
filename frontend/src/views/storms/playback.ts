/** A storm's repairs, read at one hour. */
import type { Schemas } from "../../api/client";

export type Response = Schemas["StormResponse"];
export type Condition = "closed" | "repairing" | "reopened";

export function conditionsAt(
  { repairs, travel }: Pick<Response, "repairs"> & Partial<Pick<Response, "travel">>,
  hour: number,
): Map<string, Condition> {
  const conditionOf = ({ start_hour, end_hour }: Schemas["Repair"]): Condition =>
    end_hour <= hour ? "reopened" : start_hour < hour ? "repairing" : "closed";
  // The segments of one stretch between junctions are cleared as one job.
  // Of two crews on one job, the earlier counts.
  const jobs = new Map(repairs.toReversed().map((repair) => [repair.segment, repair]));
  return new Map([
    ...(travel?.out_of_reach ?? []).map((segment) => [segment, "closed"] as const),
    ...repairs.map(
      (repair) =>
        [repair.segment, conditionOf(jobs.get(repair.reopens_with ?? repair.segment) ?? repair)] as const,
    ),
  ]);
}

export const pointAt = ({ curve }: Pick<Response, "curve">, hour: number) =>
  curve.findLast((point) => point.hour <= hour) ?? curve[0];

export const cutOffAt = ({ cut_off }: Pick<Response, "cut_off">, hour: number) =>
  cut_off.filter((town) => town.rejoined_after_hours > hour);

export const treesOf = ({ blocking_trees }: Schemas["Repair"]) =>
  Math.max(Math.ceil(blocking_trees - 1e-9), 0);
