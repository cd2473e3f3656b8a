/** The first screen: a budget, what to do with it, and the roads to do first. */
import { choiceParam, setParams } from "../../state/link";
import { isActive, warming } from "../../state/runs";
import {
  baselineOf,
  choiceOfBudget,
  chosenBudget,
  chosenScheme,
  chosenSearch,
  earlierSearch,
  edits,
  figuresOf,
  type KnownScheme,
  type Search,
  searches,
} from "../../state/schemes";
import { canPlan } from "../../state/service";
import { theStudy } from "../../state/study";
import { exactMoney, money } from "../../text/format";
import { strings } from "../../text/language";
import { Assumed } from "../../ui/Assumed";
import { ViewLink } from "../../ui/Button";
import { Checkbox, Segmented } from "../../ui/fields";
import { Disclosure, Page } from "../../ui/layout";
import { RunProgress } from "../../ui/RunProgress";
import { Empty, Loading, Notice, Warnings } from "../../ui/states";
import { LayerScene } from "../risk/layers";
import { PlaceEditor } from "../towns/PlaceEditor";
import { Towns } from "../towns/Towns";
import { TownsScene } from "../towns/TownsScene";
import { Answer } from "./Answer";
import { BudgetForm, OutdatedSearch } from "./BudgetForm";
import { CarriedSchemes, RefitOffer, WhatChanged } from "./Carried";
import { Climate } from "./Climate";
import { CommonGround } from "./CommonGround";
import { Compare } from "./Compare";
import { FirstRoads } from "./FirstRoads";
import { SchemeScene } from "./SchemeScene";
import { Summary } from "./Summary";
import { SavedSchemes, SaveForm } from "./saved";
import { TradeOffs } from "./TradeOffs";
import { triedWarming, WarmingTest } from "./WarmingTest";
import "./schemes.css";

const t = strings(
  {
    title: "Where work on roadside trees keeps roads open",
    example: "Example: Hainan, with invented trees.",
    mine: "Use my roads",
    searched: "Budgets searched",
    show: "What to show",
    modes: { edit: "Do first", towns: "Towns", all: "Trade-offs", compare: "Compare" },
    common: "Show what these schemes have in common",
    none: "What is your budget?",
    start: "Enter it above. Windfirm finds the works that give most for it, and says why.",
    ask: "No budget has been searched yet. A planner can start a search.",
    unsearched:
      "This is the best scheme known that fits. Find schemes to see all that this very budget can buy.",
    soon: "The recommended scheme will show here. The search goes on if you close the page.",
    tooSmall: (cost: string) => `This budget is too small for any work. The cheapest step costs ${cost}.`,
    climate: "A warmer climate",
    fragility: "Which trees fall easily",
    damage: "What each storm does",
  },
  {
    title: "治理哪些行道树，才能让风暴少阻断道路",
    example: "示例：海南岛，树木为虚构。",
    mine: "使用我的路网",
    searched: "已搜索的预算",
    show: "显示内容",
    modes: { edit: "优先路段", towns: "城镇", all: "权衡", compare: "对比" },
    common: "显示各方案的共同路段",
    none: "您的预算是多少？",
    start: "请在上方输入。Windfirm 会找出最划算的工程，并说明理由。",
    ask: "尚未搜索任何预算。请规划员发起搜索。",
    unsearched: "这是预算内已知的最佳方案。点击“搜索方案”可查看此预算的全部备选方案。",
    soon: "推荐方案将显示在此处。关闭页面后搜索仍会继续。",
    tooSmall: (cost) => `此预算不足以实施任何措施。最便宜的一项需要 ${cost}。`,
    climate: "气候变暖",
    fragility: "哪些树易倒伏",
    damage: "各场风暴的破坏",
  },
);

const MODES = ["edit", "towns", "all", "compare"] as const;
// "common" is the trade-offs, with what the schemes have in common on the map.
const mode = choiceParam("show", [...MODES, "common"]);

/** The id that the service gives the example at its first start. */
const EXAMPLE = "example";

function ExampleNote() {
  return (
    <>
      {t.example} {canPlan.value && <ViewLink view="new-study">{t.mine}</ViewLink>}
    </>
  );
}

function SearchState({ search, hasScheme }: { search: Search; hasScheme: boolean }) {
  const { state, budget, optimization, found } = search;
  const cheapest = optimization?.cheapest_step_cost ?? 0;
  return (
    <>
      {!found?.complete && <RunProgress state={state} detailed={!hasScheme} cancellable />}
      {!hasScheme && isActive(state.run) && <p class="hint">{t.soon}</p>}
      {budget < cheapest && <Notice tone="warning">{t.tooSmall(exactMoney(Math.ceil(cheapest)))}</Notice>}
    </>
  );
}

function AllSchemes({ chosen, search }: { chosen: KnownScheme; search?: Search }) {
  if (!search?.schemes.length) return <CarriedSchemes chosen={chosen} />;
  const toggle = (on: boolean) => {
    mode.value = on ? "common" : "all";
  };
  return (
    <>
      <TradeOffs search={search} chosen={chosen} />
      <Checkbox label={t.common} value={mode.value === "common"} onChange={toggle} />
      {mode.value === "common" && <CommonGround search={search} />}
    </>
  );
}

function Details({ chosen, search }: { chosen: KnownScheme; search?: Search }) {
  const modes = MODES.filter((name) => name !== "all" || search?.schemes.length || earlierSearch.value);
  const shown = modes.find((name) => name === (mode.value === "common" ? "all" : mode.value)) ?? "edit";
  const hasOwnScene = shown === "compare" || (mode.value === "common" && search?.schemes.length);
  const isEdited = Object.keys(edits.value).length > 0;
  const [before, after] = [baselineOf(chosen), figuresOf(chosen)];
  const show = (name: (typeof MODES)[number]) => {
    mode.value = name;
  };
  return (
    <>
      {isEdited && <SaveForm scheme={chosen} />}
      <div class="stack">
        <Segmented
          label={t.show}
          hideLabel
          value={shown}
          options={modes.map((value) => ({ value, label: t.modes[value] }))}
          onChange={show}
        />
        {shown === "edit" && !search && <WhatChanged scheme={chosen} />}
        {shown === "edit" && <FirstRoads scheme={chosen} />}
        {shown === "towns" && <PlaceEditor />}
        {shown === "towns" && (before && after ? <Towns {...{ before, after }} /> : <Loading />)}
        {shown === "all" && <AllSchemes {...{ chosen, search }} />}
        {shown === "compare" && <Compare chosen={chosen} />}
      </div>
      {shown !== "compare" && <Summary scheme={chosen} />}
      {shown === "towns" && before && after ? (
        <TownsScene {...{ before, after }} plan={chosen.plan} />
      ) : (
        !hasOwnScene && <SchemeScene scheme={chosen} />
      )}
      <Assumed />
      {shown === "edit" && !isEdited && !chosen.savedId && <SaveForm scheme={chosen} />}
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
  const isLoading = !chosen && (search ?? earlierSearch.value)?.isLoading;
  return (
    <div class="decision">
      <Page title={t.title} lead={theStudy().id === EXAMPLE && <ExampleNote />}>
        <div class="stack">
          <BudgetForm />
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
          {search && <SearchState search={search} hasScheme={Boolean(chosen)} />}
          {!search && chosen?.figures && <Notice>{t.unsearched}</Notice>}
          {chosen && <Answer scheme={chosen} />}
          {!search && chosen && <RefitOffer scheme={chosen} />}
        </div>
        {!search && isLoading && <Loading />}
        {!search && !chosen && !isLoading && (
          <Empty icon="tree" title={t.none}>
            {canPlan.value ? t.start : t.ask}
          </Empty>
        )}
        {chosen ? <Details chosen={chosen} search={search} /> : !isLoading && <LayerScene layer="rank" />}
        <p class="row further">
          <ViewLink view="risk" changes={{ layer: "rank" }}>
            {t.fragility}
          </ViewLink>
          <ViewLink view="storms" changes={{ storm: null }}>
            {t.damage}
          </ViewLink>
        </p>
        <SavedSchemes chosen={chosen} />
        <Disclosure title={t.climate} open={warming.value !== null || triedWarming.value !== null}>
          {chosen && <WarmingTest scheme={chosen} />}
          <Climate />
        </Disclosure>
        <Warnings warnings={notes} />
      </Page>
    </div>
  );
}
