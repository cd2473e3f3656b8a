import { effect } from "@preact/signals";
import { ApiError } from "../../api/client";
import { type Kind, type RequestOf, runById, startRun } from "../../state/runs";
import { strings } from "../../text/language";

const t = strings({ cancelled: "The computation was cancelled." }, { cancelled: "计算已取消。" });

/** The id of the run that answers a request, once it has succeeded. */
export async function finishedRun<K extends Kind>(request: RequestOf<K>): Promise<number> {
  const { id } = await startRun<K>(request);
  let stop = () => {};
  return new Promise<number>((resolve, reject) => {
    stop = effect(() => {
      const { run, result, error } = runById(id);
      if (result) resolve(id);
      else if (error) reject(error);
      else if (run?.state === "cancelled") reject(new ApiError(409, t.cancelled));
    });
  }).finally(() => stop());
}
