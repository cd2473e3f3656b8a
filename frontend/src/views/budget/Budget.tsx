import { useLayoutEffect } from "preact/hooks";
import type { Schemas } from "../../api/client";
import { useAction } from "../../state/async";
import { choiceParam, setParams } from "../../state/link";
import { isActive, runOf } from "../../state/runs";
import {
  choiceOfBudget,
  chosenBudget,
  chosenScheme,
  chosenSearch,
  figuresOf,
  recommendsByValue,
  searches,
} from "../../state/schemes";
import { searchBudget } from "../../state/searching";
import { canPlan } from "../../state/service";
import { theStudy } from "../../state/study";
import { common } from "../../text/common";
import { figure } from "../../text/figures";
import { money } from "../../text/format";
import { strings } from "../../text/language";
import { Assumed, statusNames } from "../../ui/Assumed";
import { Button, ViewLink } from "../../ui/Button";
import { BLUE, DANGER } from "../../ui/colors";
import { Segmented } from "../../ui/fields";
import { Key } from "../../ui/Key";
import { Badge, Page } from "../../ui/layout";
import { RunProgress, RunResult } from "../../ui/RunProgress";
import { Failure, Warnings } from "../../ui/states";
import { Term } from "../../ui/Term";
import { appraisalOf } from "../appraisal/requests";
import { OutdatedSearch } from "../schemes/BudgetForm";
import { SchemeScene } from "../schemes/SchemeScene";
import { Summary } from "../schemes/Summary";
import { Verdict } from "../schemes/Verdict";
import { CurveChart, curveKey, MARGINS } from "./CurveChart";
import { sliderRange, snap } from "./stops";

const t = strings(
  {
    title: "What a budget buys",
    lead: "From nothing to work on every road.",
    figure: "Figure on the chart",
    diminishing: (budget: string) => `Returns diminish beyond ${budget}`,
    diminishingTip:
      "Beyond this budget, a unit of money avoids less loss than it does on average along the curve.",
    paysUpTo: (budget: string) => `More than ${budget} no longer pays`,
    paysSoon: "Working out where it stops paying…",
    nonePays: "No budget pays for itself",
    allPays: "Even work on every road pays",
    beforeRemoval: ", before removing the standing trees",
    paysTip: "The budget of highest net present value, counting avoided tree loss, delay and lost trips.",
    assumedValues:
      "The values of time and of a lost trip are assumed. Set your own under Schemes, Does it pay.",
    nearest: "This is the best verified scheme that fits. A search of the exact budget can do better.",
    search: (budget: string) => `Search exactly ${budget}`,
    see: (count: number) => (count === 1 ? "See the scheme" : `See all ${count} schemes`),
  },
  {
    title: "预算能带来什么",
    lead: "从不投入到治理全部路段。",
    figure: "图表指标",
    diminishing: (budget) => `超过 ${budget}后收益递减`,
    diminishingTip: "超过此预算后，每单位投入减少的损失低于整条曲线的平均水平。",
    paysUpTo: (budget) => `超过 ${budget}后不再划算`,
    paysSoon: "正在计算多少预算划算…",
    nonePays: "任何预算都无法收回成本",
    allPays: "即使治理全部路段也划算",
    beforeRemoval: "（未计现有树木的清除费用）",
    paysTip: "净现值最高的预算，计入了避免的树木损失、延误和出行损失。",
    assumedValues: "时间价值和每次出行的价值为假设值，可在“方案”的效益评价中修改。",
    nearest: "这是预算内已验证的最佳方案。按此预算精确搜索可能得到更好的结果。",
    search: (budget) => `按 ${budget}精确搜索`,
    see: (count) => `查看全部 ${count} 个方案`,
  },
);

const CHARTED = [
  "net_present_value",
  "expected_loss_per_year",
  "worst_storms_served_share",
  "service_days_lost",
] as const;
const charted = choiceParam("curve", CHARTED);
const POINTS = 12;

const chooseBudget = (budget: number) => setParams(choiceOfBudget(budget));

interface LandmarksProps {
  top: number;
  diminishing: number | null;
  paysUpTo?: number;
  isAssumed?: boolean;
}

function Landmarks({ top, diminishing, paysUpTo, isAssumed }: LandmarksProps) {
  const isPartial = Boolean(paysUpTo) && !theStudy().settings.model.charge_removal;
  return (
    <ul class="key">
      {diminishing !== null && (
        <li>
          <span class="key-mark dashed" style={{ color: BLUE }} />
          <Term tip={t.diminishingTip}>{t.diminishing(money(diminishing))}</Term>
        </li>
      )}
      {paysUpTo !== undefined && (
        <li>
          <span class="key-mark dashed" style={{ color: DANGER }} />
          <Term tip={t.paysTip}>
            {paysUpTo === 0 ? t.nonePays : paysUpTo >= top ? t.allPays : t.paysUpTo(money(paysUpTo))}
            {isPartial && t.beforeRemoval}
          </Term>
          {isAssumed && (
            <Term tip={t.assumedValues}>
              <Badge tone="warning">{statusNames.assumed}</Badge>
            </Term>
          )}
        </li>
      )}
    </ul>
  );
}

function Curve({ curve }: { curve: Schemas["BudgetCurve"] }) {
  // Where value decides, the curve holds the verdict itself, and a second landmark would only blur it.
  const byValue = recommendsByValue();
  const appraisal = appraisalOf([], { payoff: !byValue });
  const paysUpTo = byValue ? curve.points.at(-1)?.recommended?.cost : appraisal.result?.payoff?.pays_up_to;
  const diminishing = byValue ? null : curve.diminishing_from;
  const isAssumed = appraisal.result?.assumed.some(
    (key) => key === "value_of_time" || key === "value_per_trip",
  );
  const names = CHARTED.slice(byValue ? 0 : 1);
  const name = names.includes(charted.value) ? charted.value : "expected_loss_per_year";
  const top = curve.points.at(-1)?.budget ?? 0;
  const range = sliderRange(top);
  const slide = (amount: number) =>
    chooseBudget(
      snap(
        amount,
        range,
        searches.value.map(({ budget }) => budget),
      ),
    );
  useLayoutEffect(() => {
    if (chosenBudget.value === null)
      slide(((byValue && paysUpTo) || (curve.diminishing_from ?? top / 4)) + range.step / 2);
  }, [chosenBudget.value]);
  const budget = chosenBudget.value ?? 0;
  const rules = [
    { budget: diminishing ?? Number.NaN, color: BLUE },
    { budget: paysUpTo ?? Number.NaN, color: DANGER },
  ];
  const scheme = chosenScheme.value;
  const chosen = scheme && !scheme.outdated ? figuresOf(scheme) : undefined;
  return (
    <div class="stack">
      <Segmented
        label={t.figure}
        hideLabel
        value={name}
        options={names.map((value) => ({ value, label: figure(value).short }))}
        onChange={(next) => {
          charted.value = next;
        }}
      />
      <div>
        <CurveChart {...{ curve, budget, chosen, rules }} name={name} most={range.most} onBudget={slide} />
        <div style={{ margin: `0 ${MARGINS.marginRight - 8}px 0 ${MARGINS.marginLeft - 8}px` }}>
          <input
            type="range"
            aria-label={common.budget}
            aria-valuetext={money(budget)}
            min={0}
            max={range.most}
            step={range.step}
            value={budget}
            onInput={({ currentTarget }) => slide(currentTarget.valueAsNumber)}
          />
        </div>
      </div>
      <div class="stack tight">
        <Key items={curveKey()} />
        <Landmarks {...{ top, diminishing, paysUpTo, isAssumed }} />
        {!byValue && isActive(appraisal.run) && <p class="hint">{t.paysSoon}</p>}
      </div>
      <Failure error={appraisal.error} onRetry={appraisal.retry} />
    </div>
  );
}

function ExactSearch({ budget }: { budget: number }) {
  const search = chosenSearch.value;
  const start = useAction(searchBudget);
  if (search?.found?.complete) {
    return (
      <ViewLink view="schemes" changes={{ show: "all" }} kind="primary">
        {t.see(search.schemes.length)}
      </ViewLink>
    );
  }
  if (search) return <RunProgress state={search.state} cancellable />;
  return (
    <div class="stack tight">
      {canPlan.value && (
        <Button kind="primary" busy={start.busy} onClick={() => start.start(budget)}>
          {t.search(money(budget))}
        </Button>
      )}
      <p class="hint">{t.nearest}</p>
      <Failure error={start.error} />
    </div>
  );
}

export default function Budget() {
  const state = runOf({ kind: "budget-curve", points: POINTS });
  const [budget, scheme] = [chosenBudget.value, chosenScheme.value];
  const amount = budget !== null && <strong class="amount">{money(budget)}</strong>;
  return (
    <Page title={t.title} lead={t.lead} action={amount}>
      <RunResult state={state} detailed>
        {(curve) => <Curve curve={curve} />}
      </RunResult>
      <OutdatedSearch search={chosenSearch.value} />
      <Verdict />
      {scheme && <Summary scheme={scheme} />}
      {budget !== null && state.result && <ExactSearch budget={budget} />}
      <Assumed />
      <Warnings warnings={state.result?.warnings ?? []} />
      {scheme && <SchemeScene scheme={scheme} />}
    </Page>
  );
}
