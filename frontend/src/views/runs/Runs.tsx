import { useEffect, useState } from "preact/hooks";
import { api, ok } from "../../api/client";
import { useResource } from "../../state/async";
import { choiceParam } from "../../state/link";
import { isActive, type Run } from "../../state/runs";
import { session } from "../../state/service";
import { theStudy } from "../../state/study";
import { strings } from "../../text/language";
import { Button, ViewLink } from "../../ui/Button";
import { Segmented } from "../../ui/fields";
import { Page, Section } from "../../ui/layout";
import { Empty, Loaded } from "../../ui/states";
import { useTroubleWatch } from "../../ui/Trouble";
import { RunCard } from "./RunCard";

const t = strings(
  {
    title: "Runs",
    lead: "All that has been computed for this study. A run goes on when you leave the page.",
    leadOwn: "Your own runs, in every study.",
    leadEveryones: "Everyone’s runs, in every study.",
    scope: "Runs of",
    study: "This study",
    everywhere: "All studies",
    active: "Under way",
    ended: "Ended",
    show: "Show",
    all: "All",
    searches: "Searches",
    stopped: "Failed or cancelled",
    noMatch: "There is no such run.",
    older: "Show older runs",
    none: "Nothing has been computed yet",
    begin: "Choose a budget",
  },
  {
    title: "计算任务",
    lead: "本研究的全部计算记录。离开页面后，计算仍会继续。",
    leadOwn: "您在所有研究中的计算任务。",
    leadEveryones: "所有用户在所有研究中的计算任务。",
    scope: "范围",
    study: "本研究",
    everywhere: "所有研究",
    active: "进行中",
    ended: "已结束",
    show: "显示",
    all: "全部",
    searches: "方案搜索",
    stopped: "失败或取消",
    noMatch: "没有此类任务。",
    older: "显示更早的任务",
    none: "尚无计算任务",
    begin: "选择预算",
  },
);

const PAGE_SIZE = 20;
const MOST_ACTIVE = 200;
const BUSY_POLL_MS = 1000;
const IDLE_POLL_MS = 4000;

/** The page evaluates a scheme at each change by hand, and those runs soon bury the others. */
const FILTERS = ["all", "searches", "stopped"] as const;
const filter = choiceParam("runs", FILTERS);
const SCOPES = ["study", "everywhere"] as const;
const scope = choiceParam("of", SCOPES);

/** Without a study, those of all studies. */
async function loadRuns(study_id: string | null, endedLimit: number, shown: (typeof FILTERS)[number]) {
  const load = (query: { state: Run["state"][]; limit: number; kind?: string[] }) =>
    study_id
      ? ok(api.GET("/api/v1/studies/{study_id}/runs", { params: { path: { study_id }, query } }))
      : ok(api.GET("/api/v1/runs", { params: { query } }));
  // In this order, a run that ends between the two answers is in both, and never in neither.
  const active = await load({ state: ["queued", "running"], limit: MOST_ACTIVE });
  const ended = await load({
    state: shown === "stopped" ? ["failed", "cancelled"] : ["succeeded", "failed", "cancelled"],
    kind: shown === "searches" ? ["optimize"] : [],
    limit: endedLimit,
  });
  const runs = new Map([...active.items, ...ended.items].map((run) => [run.id, run]));
  return { runs: [...runs.values()], hasOlder: ended.total > ended.items.length };
}

export default function Runs() {
  const id = scope.value === "study" ? theStudy().id : null;
  const leadOfAll = session.value?.user?.role === "admin" ? t.leadEveryones : t.leadOwn;
  useTroubleWatch(true);
  const [limit, setLimit] = useState(PAGE_SIZE);
  const resource = useResource(`${id} ${filter.value}`, () => loadRuns(id, limit, filter.value));
  const { data, error, reload } = resource;
  useEffect(() => {
    const timer = setTimeout(reload, data?.runs.some(isActive) ? BUSY_POLL_MS : IDLE_POLL_MS);
    return () => clearTimeout(timer);
  }, [data, error]);

  const section = (title: string, runs: Run[]) =>
    runs.length > 0 && (
      <Section title={title}>
        {runs.map((run) => (
          <RunCard key={run.id} run={run} onChange={reload} />
        ))}
      </Section>
    );
  function showOlder() {
    setLimit(limit + PAGE_SIZE);
    reload();
  }
  return (
    <Page title={t.title} lead={id ? t.lead : leadOfAll}>
      <Segmented
        label={t.scope}
        hideLabel
        options={SCOPES.map((value) => ({ value, label: t[value] }))}
        value={scope.value}
        onChange={(value) => {
          scope.value = value;
        }}
      />
      <Segmented
        label={t.show}
        hideLabel
        chips
        options={FILTERS.map((value) => ({ value, label: t[value] }))}
        value={filter.value}
        onChange={(value) => {
          filter.value = value;
        }}
      />
      <Loaded resource={resource}>
        {({ runs, hasOlder }) => (
          <>
            {!runs.length && filter.value !== "all" && <p class="hint">{t.noMatch}</p>}
            {!runs.length && filter.value === "all" && (
              <Empty title={t.none}>
                <ViewLink view="budget" kind="primary">
                  {t.begin}
                </ViewLink>
              </Empty>
            )}
            {section(t.active, runs.filter(isActive))}
            {section(
              t.ended,
              runs.filter((run) => !isActive(run)),
            )}
            {hasOlder && <Button onClick={showOlder}>{t.older}</Button>}
          </>
        )}
      </Loaded>
    </Page>
  );
}
