import type { RunState } from "../../state/runs";
import { Assumed } from "../../ui/Assumed";
import { RunProgress } from "../../ui/RunProgress";
import { Warnings } from "../../ui/states";
import { ClosureChances, Draw } from "./Chance";
import { CutOffTowns, Impact } from "./Impact";
import type { Response } from "./playback";
import { Recovery } from "./Recovery";
import { Timetable } from "./Timetable";
import { TreesChoice } from "./Trees";

/** All that one storm does. `other` is the same storm on the other trees. */
export function Outcome({ state, other }: { state: RunState<Response>; other?: Response }) {
  const { result: response, run } = state;
  return (
    <>
      <TreesChoice />
      <RunProgress state={state} />
      {response && run && (
        <>
          <Draw response={response} />
          <Impact response={response} />
          <Recovery response={response} other={other} />
          <Assumed />
          <CutOffTowns response={response} />
          <ClosureChances response={response} />
          <Timetable response={response} runId={run.id} />
          <Warnings warnings={response.warnings} />
        </>
      )}
    </>
  );
}
