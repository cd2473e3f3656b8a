import { choiceParam, setParams } from "../../state/link";
import { isActive, warming } from "../../state/runs";
import {
  baselineOf,
  baseScheme,
  choiceOfBudget,
  chosenBudget,
  chosenScheme,
  chosenSearch,
  edits,
  figuresOf,
  type KnownScheme,
  type Search,
  searches,
} from "../../state/schemes";
import { canPlan } from "../../state/service";
import { exactMoney, money } from "../../text/format";
import { strings } from "../../text/language";
import { Assumed } from "../../ui/Assumed";
import { ViewLink } from "../../ui/Button";
import { Segmented } from "../../ui/fields";
import { Icon } from "../../ui/Icon";
import { Disclosure, Page } from "../../ui/layout";
import { RunProgress } from "../../ui/RunProgress";
import { Empty, Notice, Warnings } from "../../ui/states";
import { Towns } from "../towns/Towns";
import { BudgetForm, OutdatedSearch } from "./BudgetForm";
import { Climate } from "./Climate";
import { CommonGround } from "./CommonGround";
import { Compare } from "./Compare";
import { SchemeScene } from "./SchemeScene";
import { Summary } from "./Summary";
import { SavedSchemes, SaveForm } from "./saved";
import { TradeOffs } from "./TradeOffs";
import { Verdict } from "./Verdict";
import { triedWarming, WarmingTest } from "./WarmingTest";
import { Works } from "./Works";
import "./schemes.css";

const t = strings(
  {
    title: "Choose a scheme",
    report: "Report",
    searched: "Budgets searched",
    show: "What to show",
    modes: { all: "Trade-offs", compare: "Compare", common: "Safe bets", towns: "Towns", edit: "Adjust" },
    none: "No search for this budget yet",
    start:
      "Enter a budget and press Find schemes. Windfirm looks for the best ways to spend it, and shows each stage as it finishes.",
    ask: "A planner can start one.",
    unsearched:
      "This budget has not been searched with the study as it is now. Find schemes to see all that it can buy.",
    soon: "The first scheme will show here. Meanwhile, you may look around or close the page.",
    soFar: "The best so far. The search goes on if you leave.",
    tooSmall: (cost: string) => `This budget is too small for any work. The cheapest step costs ${cost}.`,
    climate: "A warmer climate",
  },
  {
    title: "选择方案",
    report: "生成报告",
    searched: "已搜索的预算",
    show: "显示内容",
    modes: { all: "权衡", compare: "对比", common: "共识路段", towns: "城镇", edit: "调整" },
    none: "尚未搜索此预算",
    start: "输入预算并点击“搜索方案”。Windfirm 会寻找最佳的使用方式，并逐步显示各阶段的结果。",
    ask: "请规划员发起搜索。",
    unsearched: "尚未按当前研究搜索此预算。点击“搜索方案”可查看全部备选方案。",
    soon: "第一个方案将显示在此处。等待期间可浏览其他页面，也可关闭页面。",
    soFar: "以下是目前找到的最佳方案。搜索仍在进行，您可以先行浏览。",
    tooSmall: (cost) => `此预算不足以实施任何措施。最便宜的一项需要 ${cost}。`,
    climate: "气候变暖",
  },
);

const MODES = ["all", "compare", "common", "towns", "edit"] as const;
const mode = choiceParam("show", MODES);

function SearchState({ search: { state, budget, optimization, found, schemes } }: { search: Search }) {
  const cheapest = optimization?.cheapest_step_cost ?? 0;
  return (
    <>
      {!found?.complete && <RunProgress state={state} detailed={!schemes.length} cancellable />}
      {!found?.complete && isActive(state.run) && <p class="hint">{schemes.length ? t.soFar : t.soon}</p>}
      {budget < cheapest && <Notice tone="warning">{t.tooSmall(exactMoney(Math.ceil(cheapest)))}</Notice>}
    </>
  );
}

function Details({ chosen, search }: { chosen: KnownScheme; search?: Search }) {
  const modes = MODES.filter((name) => search?.schemes.length || (name !== "all" && name !== "common"));
  const shown = modes.includes(mode.value) ? mode.value : "edit";
  const isEdited = Object.keys(edits.value).length > 0;
  const rival = isEdited ? baseScheme.value : search?.schemes.find(({ id }) => id !== chosen.id);
  const [before, after] = [baselineOf(chosen), figuresOf(chosen)];
  const show = (name: (typeof MODES)[number]) => {
    mode.value = name;
  };
  return (
    <>
      <Summary scheme={chosen} />
      {isEdited && <SaveForm scheme={chosen} />}
      <Segmented
        label={t.show}
        hideLabel
        value={shown}
        options={modes.map((value) => ({ value, label: t.modes[value] }))}
        onChange={show}
      />
      {shown === "all" && search && <TradeOffs search={search} chosen={chosen} />}
      {shown === "compare" && <Compare chosen={chosen} fallback={rival} />}
      {shown === "common" && search && <CommonGround search={search} />}
      {shown === "towns" && before && after && <Towns {...{ before, after }} />}
      {shown === "edit" && <Works scheme={chosen} />}
      {shown === "edit" && !isEdited && !chosen.savedId && <SaveForm scheme={chosen} />}
      {shown !== "compare" && shown !== "common" && <SchemeScene scheme={chosen} />}
      <Assumed />
    </>
  );
}

export default function Schemes() {
  const [search, chosen] = [chosenSearch.value, chosenScheme.value];
  const budgets = searches.value.map(({ budget }) => ({ value: String(budget), label: money(budget) }));
  const isTooSmall = search && search.budget < (search.optimization?.cheapest_step_cost ?? 0);
  // The page itself says that an objective is flat, or that nothing pays, in the reader's language.
  const isExplained = isTooSmall || search?.schemes.some(({ plan }) => Object.keys(plan).length);
  const notes = [
    ...(isExplained ? [] : (search?.found?.notes ?? [])),
    ...(search?.optimization?.warnings ?? []),
  ];
  const report = chosen && (
    <ViewLink view="export" changes={{ segment: null }} kind="quiet">
      <Icon name="download" />
      {t.report}
    </ViewLink>
  );
  return (
    <Page title={t.title} action={report}>
      <div class="stack">
        <BudgetForm hideLabel />
        {budgets.length > (search && canPlan.value ? 1 : 0) && (
          <Segmented
            chips
            hideLabel
            label={t.searched}
            value={String(chosenBudget.value)}
            options={budgets}
            onChange={(budget) => setParams(choiceOfBudget(Number(budget)))}
          />
        )}
        <OutdatedSearch search={search} />
        {search && <SearchState search={search} />}
        <Verdict />
        {!search && chosen && !chosen.savedId && <Notice>{t.unsearched}</Notice>}
      </div>
      {!search && !chosen && (
        <Empty icon="tree" title={t.none}>
          {canPlan.value ? t.start : t.ask}
        </Empty>
      )}
      {chosen && <Details chosen={chosen} search={search} />}
      <SavedSchemes chosen={chosen} />
      <Disclosure title={t.climate} open={warming.value !== null || triedWarming.value !== null}>
        {chosen && <WarmingTest scheme={chosen} />}
        <Climate />
      </Disclosure>
      <Warnings warnings={notes} />
    </Page>
  );
}
