import type { ComponentChildren } from "preact";
import type { RunState } from "../../state/runs";
import { Assumed } from "../../ui/Assumed";
import { RunProgress } from "../../ui/RunProgress";
import { Warnings } from "../../ui/states";
import { ClosureChances, Draw } from "./Chance";
import { Ensemble, Forecast } from "./Ensemble";
import { CutOffTowns, Impact } from "./Impact";
import type { Response } from "./playback";
import { Recovery } from "./Recovery";
import { Timetable } from "./Timetable";
import { TreesChoice } from "./Trees";

interface OutcomeProps {
  state: RunState<Response>;
  /** The same storm on the other trees. */
  other?: Response;
  /** Stands before the timetable, or alone until there is one. */
  children?: ComponentChildren;
}

/** All that one storm does. */
export function Outcome({ state, other, children }: OutcomeProps) {
  const { result: response, run } = state;
  return (
    <>
      <TreesChoice />
      <RunProgress state={state} />
      {response && (
        <>
          <Forecast response={response} />
          <Ensemble response={response} />
          <Draw response={response} />
          <Impact response={response} />
          <Recovery response={response} other={other} />
          <Assumed />
          <CutOffTowns response={response} />
          {!response.ensemble && <ClosureChances response={response} />}
        </>
      )}
      {children}
      {response && (
        <>
          <Timetable response={response} runId={run?.state === "succeeded" ? run.id : undefined} />
          <Warnings warnings={response.warnings} />
        </>
      )}
    </>
  );
}
