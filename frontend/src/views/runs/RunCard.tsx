import { ApiError, api, ok } from "../../api/client";
import { useAction } from "../../state/async";
import { forgetRuns, isActive, type Run, runById } from "../../state/runs";
import { choiceOfBudget } from "../../state/schemes";
import { canPlan, session } from "../../state/service";
import { studies, theStudy } from "../../state/study";
import { common } from "../../text/common";
import { dateTime, duration, list, money, number } from "../../text/format";
import { strings } from "../../text/language";
import { Button, ViewLink } from "../../ui/Button";
import { Confirm } from "../../ui/Confirm";
import { Badge } from "../../ui/layout";
import { RunProgress } from "../../ui/RunProgress";
import { Failure } from "../../ui/states";

const t = strings(
  {
    schemesFor: (budgets: string) => `Schemes for ${budgets}`,
    asPlanted: "The roads as planted",
    ownScheme: (count: number) => `A scheme of ${count} segment${count === 1 ? "" : "s"}`,
    recorded: "recorded storms",
    took: (time: string) => `took ${time}`,
    version: (version: number) => `on earlier version ${version}`,
    warming: (degrees: string) => `+${degrees} °C`,
    outdated: "by an earlier model",
    resume: "Resume",
    sure: "Its result would have to be computed again.",
    see: "See the schemes",
  },
  {
    schemesFor: (budgets) => `${budgets}预算的方案`,
    asPlanted: "现状路网评估",
    ownScheme: (count) => `方案评估（${count} 个路段）`,
    recorded: "历史风暴",
    took: (time) => `用时 ${time}`,
    version: (version) => `基于旧版本 ${version}`,
    warming: (degrees) => `+${degrees} °C`,
    outdated: "由旧版模型计算",
    resume: "继续",
    sure: "如需其结果，须重新计算。",
    see: "查看方案",
  },
);

const kinds = strings<Record<string, string>>(
  {
    "budget-curve": "What each budget buys",
    appraise: "Appraisal of schemes",
    calibrate: "Fragility from a survey",
    optimize: "Search for schemes",
    experiments: "The paper's experiments",
    explain: "Why each road",
    respond: "Repairs after a storm",
    validate: "Storms against history",
  },
  {
    "budget-curve": "预算效益曲线",
    appraise: "方案评价",
    calibrate: "根据调查校准易损性",
    optimize: "方案搜索",
    experiments: "论文实验",
    explain: "各路段入选原因",
    respond: "灾后抢修安排",
    validate: "风暴模型验证",
  },
);

const states = strings<Record<Run["state"], string>>(
  { queued: "Queued", running: "Running", succeeded: "Done", failed: "Failed", cancelled: "Cancelled" },
  { queued: "排队中", running: "计算中", succeeded: "已完成", failed: "失败", cancelled: "已取消" },
);
const TONES: Partial<Record<Run["state"], "good" | "warning" | "bad">> = {
  succeeded: "good",
  cancelled: "warning",
  failed: "bad",
};

const isOfOpenStudy = (run: Run) => run.study_id === theStudy().id;

function titleOf(run: Run): string {
  const { request, kind } = run;
  // Another study's budgets may be in another currency.
  if (request.kind === "optimize" && isOfOpenStudy(run))
    return t.schemesFor(list(request.budgets.map(money)));
  if (request.kind !== "evaluate") return kinds[kind] ?? kind;
  const segments = Object.keys(request.plan ?? {}).length;
  return segments ? t.ownScheme(segments) : t.asPlanted;
}

function detailsOf(run: Run): string {
  const { request, started_at, finished_at } = run;
  const seconds = started_at && finished_at && (Date.parse(finished_at) - Date.parse(started_at)) / 1000;
  const details = [
    !isOfOpenStudy(run) && studies.value?.find(({ id }) => id === run.study_id)?.name,
    dateTime(run.created_at),
    session.value?.login_required && run.author,
    run.state === "succeeded" && seconds && t.took(duration(seconds)),
    request.kind === "respond" && request.storm,
    request.kind === "evaluate" && request.historical && t.recorded,
    request.warming_c && t.warming(number(request.warming_c, 1)),
    isOfOpenStudy(run) && run.study_version < theStudy().version && t.version(run.study_version),
    run.outdated && t.outdated,
  ];
  return details.filter(Boolean).join(" · ");
}

/** Opens the workspace as it was for the run, so that its schemes are the ones shown. */
function SchemesLink({ run: { request, study_version } }: { run: Run }) {
  if (request.kind !== "optimize") return null;
  const changes = {
    ...choiceOfBudget(request.budgets[0] ?? 0),
    version: study_version === theStudy().version ? null : String(study_version),
    seed: request.seed ? String(request.seed) : null,
    warming: request.warming_c?.toString() ?? null,
  };
  return (
    <ViewLink view="schemes" changes={changes}>
      {t.see}
    </ViewLink>
  );
}

export function RunCard({ run, onChange }: { run: Run; onChange: () => void }) {
  const retry = useAction(async () => {
    await ok(api.POST("/api/v1/runs/{run_id}/retry", { params: { path: { run_id: run.id } } }));
    // Other views stopped following the run when it ended.
    runById(run.id).retry();
    onChange();
  });
  const remove = useAction(async () => {
    await ok(api.DELETE("/api/v1/runs/{run_id}", { params: { path: { run_id: run.id } } }));
    forgetRuns();
    onChange();
  });
  const stopped = run.state === "failed" || run.state === "cancelled";
  return (
    <article class="card stack tight" aria-label={titleOf(run)}>
      <div class="row spread">
        <strong>{titleOf(run)}</strong>
        <Badge tone={TONES[run.state]}>{states[run.state]}</Badge>
      </div>
      <p class="hint">{detailsOf(run)}</p>
      {isActive(run) && <RunProgress state={{ run, parts: {}, retry: onChange }} detailed />}
      {run.error && <Failure error={new ApiError(500, run.error.message, run.error.problems)} />}
      {stopped && canPlan.value && (
        <div>
          <Button busy={retry.busy} onClick={retry.start}>
            {run.state === "failed" ? common.retry : t.resume}
          </Button>
        </div>
      )}
      <Failure error={retry.error} />
      <div class="row spread">
        <span>{run.state === "succeeded" && isOfOpenStudy(run) && <SchemesLink run={run} />}</span>
        {!isActive(run) && canPlan.value && (
          <Confirm label={common.delete} question={t.sure} onYes={remove.start} />
        )}
      </div>
      <Failure error={remove.error} />
    </article>
  );
}
