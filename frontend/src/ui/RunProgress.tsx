import type { ComponentChildren } from "preact";
import { useAction } from "../state/async";
import { cancelRun, isActive, type Run, type RunState } from "../state/runs";
import { canPlan, session } from "../state/service";
import { common } from "../text/common";
import { duration, percent } from "../text/format";
import { strings } from "../text/language";
import { stageTitle } from "../text/stages";
import { Button } from "./Button";
import { Icon } from "./Icon";
import { Failure, Loading, Notice } from "./states";
import { useTroubleWatch } from "./Trouble";

const t = strings(
  {
    queued: "Waiting for its turn",
    starting: "Starting",
    progress: "Progress",
    left: (time: string) => `about ${time} left`,
    cancelled: "This was cancelled. The steps already done are kept.",
    resume: "Resume",
  },
  {
    queued: "排队等待中",
    starting: "正在启动",
    progress: "进度",
    left: (time) => `约剩 ${time}`,
    cancelled: "已取消。已完成的步骤会保留。",
    resume: "继续",
  },
);

function Stages({ stages }: { stages: Run["stages"] }) {
  return (
    <ol class="stages">
      {stages.map((stage) => {
        const done = stage.done >= stage.total;
        return (
          <li key={stage.name} class={done ? "done" : undefined}>
            {done ? <Icon name="check" /> : <span class="spinner" />}
            {stageTitle(stage)}
            {!done && <span class="hint">{`${stage.done} / ${stage.total}`}</span>}
          </li>
        );
      })}
    </ol>
  );
}

interface ProgressProps {
  state: RunState<unknown>;
  /** For a long run: lists each stage as it finishes. */
  detailed?: boolean;
  /** Offers to cancel the run. By default, a detailed one does. */
  cancellable?: boolean;
}

/** Where a run stands, or why it stopped. It shows nothing once there is a result. */
export function RunProgress({ state, detailed, cancellable = detailed }: ProgressProps) {
  const { run, result, error, retry } = state;
  const cancel = useAction(cancelRun);
  useTroubleWatch(isActive(run));
  if (result) return null;
  if (error) return <Failure error={error} onRetry={retry} />;
  if (run?.state === "cancelled") {
    return (
      <Notice>
        <p>{t.cancelled}</p>
        <div>
          <Button onClick={retry}>{t.resume}</Button>
        </div>
      </Notice>
    );
  }
  if (!run || !isActive(run)) return <Loading />;
  const stage = run.stages.find(({ name }) => name === run.stage) ?? run.stages.at(-1);
  const left = run.seconds_left === null ? "" : ` · ${t.left(duration(run.seconds_left))}`;
  const mayCancel = canPlan.value || run.author === session.value?.user?.name;
  return (
    <div class="stack tight">
      <div class="row spread hint">
        <span role="status">
          {stage ? stageTitle(stage) : run.state === "queued" ? t.queued : t.starting}
        </span>
        <span class="row joined before">
          {percent(run.progress) + left}
          {cancellable && mayCancel && (
            <button
              type="button"
              class="text-button"
              disabled={cancel.busy}
              onClick={() => cancel.start(run.id)}
            >
              {common.cancel}
            </button>
          )}
        </span>
      </div>
      <progress aria-label={t.progress} value={run.progress} />
      {detailed && <Stages stages={run.stages} />}
      <Failure error={cancel.error} />
    </div>
  );
}

/** Shows a run's result, and its progress or failure until then. */
export function RunResult<T>(props: {
  state: RunState<T>;
  detailed?: boolean;
  children: (result: T) => ComponentChildren;
}) {
  return props.state.result ? props.children(props.state.result) : <RunProgress {...props} />;
}
