import { useEffect, useRef, useState } from "preact/hooks";
import { choiceParam, numberParam, type Param, setParams, textParam } from "../../state/link";
import { type RequestOf, type RunState, runOf } from "../../state/runs";
import { type Segment, theStudy } from "../../state/study";
import { strings } from "../../text/language";
import { Checkbox, NumberField, Segmented } from "../../ui/fields";
import { Disclosure, Page } from "../../ui/layout";
import { Blockages, reportedBlockages, toggleBlocked } from "./Blockages";
import { chosenDraw } from "./Chance";
import { CrewSheet, shownCrew } from "./CrewSheet";
import { chosenDepots, crewCount } from "./Depots";
import { addPoint, DrawnTrack, drawnFixes, ForwardSpeed } from "./DrawnTrack";
import { chosenEnsemble, withEnsemble } from "./Ensemble";
import { currentReports, useFreshReports } from "./fieldReports";
import { Outcome } from "./Outcome";
import type { Response } from "./playback";
import { ReportForm, Reports } from "./Reports";
import { StormScene } from "./StormScene";
import { stormPlans } from "./Trees";
import { elapsedHours } from "./times";
import { UploadedTrack, uploadedTrack } from "./UploadedTrack";

const t = strings(
  {
    title: "Storm response",
    lead: "What closes, who is cut off, and where each crew goes first.",
    source: "What is known",
    sources: { draw: "Draw a track", file: "Upload a track", blocked: "Blocked roads" },
    crews: "Repair crews",
    ensemble: "Allow for the forecast's error, over all its members",
    order: "Serve first",
    orders: { trips: "Trips", hospitals: "Hospitals" },
    pace: "Pace, shifts and rest",
    minutes: "Minutes for one crew to clear a tree",
    shift: "Hours of a shift",
    rest: "Hours of rest",
  },
  {
    title: "风暴应急",
    lead: "哪些道路阻断、哪些城镇受困、各抢修队先去哪里。",
    source: "已知情况",
    sources: { draw: "绘制路径", file: "上传路径", blocked: "阻断路段" },
    crews: "抢修队数量",
    ensemble: "考虑预报误差，按全部集合成员计算",
    order: "优先保障",
    orders: { trips: "出行", hospitals: "就医" },
    pace: "作业速度、班次与休息",
    minutes: "一支队伍清理一株树的分钟数",
    shift: "每班小时数",
    rest: "休息小时数",
  },
);

const SOURCES = ["draw", "file", "blocked"] as const;
const source = choiceParam("respond", SOURCES);
const ORDERS = ["trips", "hospitals"] as const;
const order = textParam("order");
const [minutes, shift, rest] = [numberParam("tree_minutes"), numberParam("shift"), numberParam("rest")];

const TYPING_PAUSE_MS = 400;

function currentRequest(): RequestOf<"respond"> | null {
  const [track, blocked] = [drawnFixes(), reportedBlockages()];
  const known =
    source.value === "file"
      ? uploadedTrack()
      : source.value === "draw"
        ? track && { track }
        : blocked && { blocked };
  const reports = currentReports()?.map(({ id, event, ...report }) => report);
  if (!reports || !(known || reports.length)) return null;
  return {
    kind: "respond",
    ...known,
    ...(known && source.value !== "blocked" && chosenEnsemble()),
    ...chosenDraw(),
    ...chosenDepots(),
    plan: stormPlans()[0],
    crews: crewCount.value ? Math.max(1, Math.min(Math.round(crewCount.value), 1000)) : null,
    order: ORDERS.find((each) => each === order.value) ?? null,
    hours_per_tree: minutes.value ? minutes.value / 60 : null,
    shift_hours: shift.value || null,
    rest_hours: rest.value,
    reports,
    elapsed_hours: elapsedHours(reports),
  };
}

/** The request once it has stopped changing, so that each keystroke does not start a run. */
function useSettled(request: RequestOf<"respond"> | null) {
  const [settled, setSettled] = useState(request);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(request), TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [JSON.stringify(request)]);
  return request && settled;
}

/** While a new report is planned for, the last plan stays, so that nobody loses what they are typing. */
function useLastPlan(request: RequestOf<"respond"> | null, state: RunState<Response>) {
  const key = JSON.stringify([theStudy().id, { ...request, reports: null, elapsed_hours: null }]);
  const last = useRef<{ key: string; response: Response }>(undefined);
  if (state.result) last.current = { key, response: state.result };
  const awaitsReports = !currentReports();
  return awaitsReports || last.current?.key === key ? last.current?.response : undefined;
}

const bound = (param: Param<number | null>) => ({
  value: param.value,
  onChange: (value: number | null) => {
    param.value = value;
  },
});

function Choices({ response }: { response?: Response }) {
  const { depots, settings } = theStudy();
  const usual = settings.model.recovery_objective === "person_hours_cut_off" ? "hospitals" : "trips";
  const usualMinutes = 60 * (settings.response?.hours_per_tree ?? settings.model.repair_hours_per_tree);
  return (
    <div class="stack no-print">
      <Segmented
        label={t.source}
        hideLabel
        value={source.value}
        options={SOURCES.map((value) => ({ value, label: t.sources[value] }))}
        onChange={(respond) => setParams({ respond, hour: null, member: null })}
      />
      {source.value === "draw" && <DrawnTrack />}
      {source.value === "file" && <UploadedTrack />}
      {source.value === "blocked" && <Blockages />}
      {source.value !== "blocked" && (
        <Checkbox
          label={t.ensemble}
          value={Boolean(withEnsemble.value)}
          onChange={(wanted) => setParams({ ensemble: wanted ? "yes" : null, member: null, hour: null })}
        />
      )}
      <div class="columns">
        <NumberField
          label={t.crews}
          min={1}
          max={1000}
          step={1}
          placeholder={response?.crews ?? (depots ? undefined : settings.model.crews)}
          {...bound(crewCount)}
        />
        {source.value === "draw" && <ForwardSpeed />}
      </div>
      <Segmented
        label={t.order}
        value={ORDERS.find((each) => each === order.value) ?? usual}
        options={ORDERS.map((value) => ({ value, label: t.orders[value] }))}
        onChange={(chosen) => setParams({ order: chosen === usual ? null : chosen, hour: null })}
      />
      <Disclosure title={t.pace}>
        <NumberField
          label={t.minutes}
          min={0}
          placeholder={Number(usualMinutes.toPrecision(3))}
          {...bound(minutes)}
        />
        <div class="columns">
          <NumberField
            label={t.shift}
            min={1}
            max={240}
            placeholder={settings.response?.shift_hours}
            {...bound(shift)}
          />
          <NumberField
            label={t.rest}
            min={0}
            max={240}
            placeholder={settings.response?.rest_hours}
            {...bound(rest)}
          />
        </div>
      </Disclosure>
    </div>
  );
}

export default function Respond() {
  useFreshReports();
  const wanted = currentRequest();
  const request = useSettled(wanted);
  const state = runOf(request);
  const response = useLastPlan(request ?? wanted, state);
  const crew = Math.max(Math.round(shownCrew.value ?? 0), 0) || undefined;
  const more = ({ id }: Segment) => (
    <ReportForm key={id} response={response} observe={(state, trees) => [{ segment: id, state, trees }]} />
  );
  const scene = { title: t.title, state: { ...state, result: response }, more };
  if (crew) {
    const isCurrent = JSON.stringify(request) === JSON.stringify(wanted);
    return (
      <>
        <CrewSheet
          crew={crew}
          state={isCurrent ? state : { ...state, result: undefined }}
          response={response}
        />
        <StormScene {...scene} crew={crew} />
      </>
    );
  }
  const reports = <Reports response={response} />;
  return (
    <Page title={t.title} lead={t.lead}>
      <Choices response={response} />
      {request ? <Outcome state={scene.state}>{reports}</Outcome> : reports}
      <StormScene
        {...scene}
        onPoint={source.value === "draw" && !currentReports()?.length ? addPoint : undefined}
        onSegment={source.value === "blocked" && !currentReports()?.length ? toggleBlocked : undefined}
      />
    </Page>
  );
}
