import { useState } from "preact/hooks";
import { allPages, api, download } from "../../api/client";
import { useAction, useResource } from "../../state/async";
import { go, setParams } from "../../state/link";
import { startRun } from "../../state/runs";
import { canPlan } from "../../state/service";
import { type Segment, theStudy } from "../../state/study";
import { common } from "../../text/common";
import { dateTime, number } from "../../text/format";
import { strings } from "../../text/language";
import { Button } from "../../ui/Button";
import { NumberField, SelectField } from "../../ui/fields";
import { Section } from "../../ui/layout";
import { SegmentFinder } from "../../ui/SegmentFinder";
import { Failure } from "../../ui/states";
import { type Column, Table } from "../../ui/Table";
import {
  currentReports,
  loadReports,
  type Observation,
  reportsFault,
  type StoredReport,
  sendReports,
  stormEvent,
  withdrawReport,
} from "./fieldReports";
import type { Response } from "./playback";
import { labelOf, stormText } from "./text";

const t = strings(
  {
    title: "Reports from the roads",
    lead: "They override the forecast, and the plan follows each one.",
    log: "Storm log",
    newLog: "None yet: the first report starts one",
    find: "Report on a road",
    trees: "Trees counted across the road",
    states: { blocked: "Blocked", cleared: "Cleared", open: "Never blocked" },
    report: "Report",
    count: (trees: string) => `trees: ${trees}`,
    withdraw: (name: string) => `Withdraw the report on ${name}`,
    learn: "Refit the tree curves",
    learnHint: "After the storm, give the track that it really took, and the counts can refit the curves.",
  },
  {
    title: "现场报告",
    lead: "有报告的路段以报告为准；每收到一条报告即重新安排。",
    log: "风暴记录",
    newLog: "尚无：提交第一条报告后自动建立",
    find: "报告某一路段",
    trees: "清点的横倒株数",
    states: { blocked: "阻断", cleared: "已抢通", open: "未曾阻断" },
    report: "报告",
    count: (trees) => `${trees} 株`,
    withdraw: (name) => `撤回对 ${name} 的报告`,
    learn: "重新拟合倒伏曲线",
    learnHint: "风暴过后，提供其实际路径，即可用清点的株数重新拟合倒伏曲线。",
  },
);

const STATES = ["blocked", "cleared", "open"] as const;

interface ReportFormProps {
  response?: Response;
  /** What a press of one of the buttons says. */
  observe: (state: Observation["state"], trees: number | null) => Observation[];
  onSent?: () => void;
}

export function ReportForm({ response, observe, onSent }: ReportFormProps) {
  const [trees, setTrees] = useState<number | null>(null);
  const send = useAction(async (state: Observation["state"]) => {
    await sendReports(observe(state, state === "open" ? null : trees), response);
    setTrees(null);
    onSent?.();
  });
  if (!canPlan.value) return null;
  return (
    <div class="stack tight no-print">
      <NumberField label={t.trees} min={0} value={trees} onChange={setTrees} />
      <div class="report-buttons">
        {STATES.map((state) => (
          <Button
            key={state}
            kind={state === "cleared" ? "primary" : "secondary"}
            disabled={send.busy}
            onClick={() => send.start(state)}
          >
            {t.states[state]}
          </Button>
        ))}
      </div>
      <Failure error={send.error} />
    </div>
  );
}

/** Finds a road by name and reports on it. */
export function RoadReport({ response, crew }: { response?: Response; crew?: number }) {
  const [segment, setSegment] = useState<Segment | null>(null);
  if (!canPlan.value) return null;
  if (!segment) return <SegmentFinder label={t.find} onPick={setSegment} />;
  return (
    <div class="card stack">
      <div class="row spread joined">
        <h3>{segment.label}</h3>
        <Button kind="quiet" icon="close" label={common.cancel} onClick={() => setSegment(null)} />
      </div>
      <ReportForm
        response={response}
        observe={(state, trees) => [{ segment: segment.id, state, trees, crew }]}
        onSent={() => setSegment(null)}
      />
    </div>
  );
}

export const ReportsFault = () => <Failure error={reportsFault.value} onRetry={loadReports} />;

export function Reports({ response }: { response?: Response }) {
  const [path, event, reports] = [{ study_id: theStudy().id }, stormEvent.value, currentReports() ?? []];
  const events = useResource(`${path.study_id} ${event}`, () =>
    allPages((query) => api.GET("/api/v1/studies/{study_id}/field-events", { params: { path, query } })),
  );
  const withdraw = useAction(withdrawReport);
  const save = useAction(() =>
    download(
      api.GET("/api/v1/studies/{study_id}/field-reports.csv", {
        params: { path, query: { event } },
        parseAs: "blob",
      }),
    ),
  );
  const learn = useAction(async () => {
    const run = await startRun({ kind: "calibrate", survey: response?.survey ?? [] });
    go("calibration", { survey: String(run.id) });
  });
  const names = [...new Set([event, ...(events.data ?? []).map((each) => each.event)])].filter(Boolean);
  const columns: Column<StoredReport>[] = [
    {
      key: "report",
      title: t.report,
      cell: ({ segment, state, trees, crew, author, time }) => (
        <>
          {labelOf(segment)}: <strong>{t.states[state]}</strong>
          <span class="hint block">
            {[trees !== null && t.count(number(trees)), crew && stormText.crew(crew), author, dateTime(time)]
              .filter(Boolean)
              .join(" · ")}
          </span>
        </>
      ),
    },
  ];
  if (canPlan.value) {
    columns.push({
      key: "withdraw",
      title: <span class="visually-hidden">{common.delete}</span>,
      numeric: true,
      cell: (report) => (
        <Button
          kind="quiet"
          icon="trash"
          label={t.withdraw(labelOf(report.segment))}
          onClick={() => withdraw.start(report)}
        />
      ),
    });
  }
  if (!canPlan.value && !names.length) return null;
  return (
    <div class="no-print">
      <Section title={t.title} lead={t.lead}>
        {names.length > 0 && (
          <SelectField
            label={t.log}
            value={event}
            options={[{ value: "", label: t.newLog }, ...names.map((value) => ({ value, label: value }))]}
            onChange={(chosen) => setParams({ event: chosen, hour: null })}
          />
        )}
        <RoadReport response={response} />
        {reports.length > 0 && (
          <>
            <Table
              label={t.title}
              columns={columns}
              rows={reports.toReversed()}
              rowKey={({ id }) => String(id)}
              pageSize={5}
            />
            <div class="row">
              <Button icon="download" busy={save.busy} onClick={save.start}>
                {stormText.saveReports}
              </Button>
              {canPlan.value && (
                <Button
                  icon="tree"
                  busy={learn.busy}
                  disabled={!response?.survey?.length}
                  onClick={learn.start}
                >
                  {t.learn}
                </Button>
              )}
            </div>
            <p class="hint">{t.learnHint}</p>
          </>
        )}
        <ReportsFault />
        <Failure error={withdraw.error ?? save.error ?? learn.error ?? events.error} />
      </Section>
    </div>
  );
}
