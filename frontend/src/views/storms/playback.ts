/** A storm's repairs, read at one hour. */
import type { Schemas } from "../../api/client";

export type Response = Schemas["StormResponse"];
export type Condition = "closed" | "repairing" | "reopened";

export function conditionsAt({ repairs }: Pick<Response, "repairs">, hour: number): Map<string, Condition> {
  const conditionOf = ({ start_hour, end_hour }: Schemas["Repair"]): Condition =>
    end_hour <= hour ? "reopened" : start_hour < hour ? "repairing" : "closed";
  // The segments of one stretch between junctions are cleared as one job.
  const jobs = new Map(repairs.map((repair) => [repair.segment, repair]));
  return new Map(
    repairs.map((repair) => [repair.segment, conditionOf(jobs.get(repair.reopens_with ?? "") ?? repair)]),
  );
}

export const pointAt = ({ curve }: Pick<Response, "curve">, hour: number) =>
  curve.findLast((point) => point.hour <= hour) ?? curve[0];

export const cutOffAt = ({ cut_off }: Pick<Response, "cut_off">, hour: number) =>
  cut_off.filter((town) => town.rejoined_after_hours > hour);
