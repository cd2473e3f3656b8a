import type { Schemas } from "../../api/client";
import { hoveredSegment } from "../../map/scene";
import { CopyLink } from "../../shell/CopyLink";
import { go, numberParam } from "../../state/link";
import type { RunState } from "../../state/runs";
import { fixed, hours, number } from "../../text/format";
import { localised, strings } from "../../text/language";
import { segmentNames } from "../../text/names";
import { Button } from "../../ui/Button";
import { Page, Section } from "../../ui/layout";
import { RunProgress } from "../../ui/RunProgress";
import { Notice } from "../../ui/states";
import { depotLabel } from "./Depots";
import { isReportedBlocked, type Observation } from "./fieldReports";
import { type Response, treesOf } from "./playback";
import { ReportForm, ReportsFault, RoadReport } from "./Reports";
import { labelOf, stormText } from "./text";
import { timeAt } from "./times";

const t = strings(
  {
    all: "All crews",
    next: "Next",
    after: "After that",
    via: (roads: string, time: string) => `Drive ${time} by ${roads}.`,
    here: "Go straight on from where you are.",
    from: (node: string) => `Start at node ${node}`,
    work: (trees: string, start: string, end: string) => `Trees: ${trees}. Starts ${start}, reopens ${end}.`,
    meets: (crew: number) => `Crew ${crew} works from the other end.`,
    done: "This crew has nothing left to clear.",
    link: "Copy this sheet's link",
  },
  {
    all: "全部队伍",
    next: "下一任务",
    after: "后续任务",
    via: (roads, time) => `经 ${roads}，行车 ${time}。`,
    here: "从当前位置直接开始。",
    from: (node) => `自节点 ${node} 开始`,
    work: (trees, start, end) => `${trees} 株。${start} 开始，${end} 抢通。`,
    meets: (crew) => `第 ${crew} 抢修队自另一端抢修。`,
    done: "本队已无待抢修路段。",
    link: "复制本任务单的链接",
  },
);

type Repair = Schemas["Repair"];

/** The crew whose sheet is open. */
export const shownCrew = numberParam("crew");

function roadName(name: string): string {
  const [english = name, chinese] = segmentNames([{ id: name, name }])[0] ?? [];
  return localised(english, chinese);
}

function Job({ repair, response }: { repair: Repair; response?: Response }) {
  const { from_node, from_lat, from_lon, via, travel_hours, meets_crew } = repair;
  const place = `${fixed(from_lat ?? 0, 4)}, ${fixed(from_lon ?? 0, 4)}`;
  const point = (id: string | null) => () => {
    hoveredSegment.value = id;
  };
  return (
    <div class="stack tight" onPointerEnter={point(repair.segment)} onPointerLeave={point(null)}>
      <h3>{labelOf(repair.segment)}</h3>
      {from_node && (
        <p>
          {via.length ? t.via(via.map(roadName).join(" → "), hours(travel_hours ?? 0)) : t.here}{" "}
          {t.from(from_node)} (<a href={`geo:${from_lat},${from_lon}`}>{place}</a>)
        </p>
      )}
      <p class="hint">
        {t.work(
          number(treesOf(repair)),
          timeAt(repair.start_hour, response?.reports),
          timeAt(repair.end_hour, response?.reports),
        )}{" "}
        {meets_crew && t.meets(meets_crew)}
      </p>
    </div>
  );
}

/** One crew's route and jobs, for its phone. A report on the next job says where the crew now is. */
export function CrewSheet({
  crew,
  state,
  response,
}: {
  crew: number;
  state: RunState<Response>;
  response?: Response;
}) {
  const [next, ...later] =
    response?.repairs.filter((repair) => repair.crew === crew && !repair.reopens_with) ?? [];
  const depot = response?.depots?.find(({ id }) => id === response.travel?.starts[crew - 1]?.depot);
  function observe(state: Observation["state"], trees: number | null): Observation[] {
    if (!next || !response) return [];
    // Segments of the same stretch that were reported on their own open with it.
    const along = response.repairs.filter(
      ({ segment, reopens_with }) =>
        state !== "blocked" && reopens_with === next.segment && isReportedBlocked(segment),
    );
    const node = state === "blocked" ? next.from_node : next.to_node;
    return [
      ...along.map(({ segment }) => ({ segment, state })),
      { segment: next.segment, state, trees, crew, node },
    ];
  }
  const back = (
    <Button kind="quiet" icon="back" onClick={() => go("respond", { crew: null })}>
      {t.all}
    </Button>
  );
  return (
    <Page title={stormText.crew(crew)} lead={depot && depotLabel(depot)} action={back}>
      <RunProgress state={state} />
      <ReportsFault />
      {response && !next && <Notice tone="success">{t.done}</Notice>}
      {next && (
        <section class="card tinted stack" aria-label={t.next}>
          <h2>{t.next}</h2>
          <Job repair={next} response={response} />
          <fieldset class="field" disabled={!state.result}>
            <ReportForm key={next.segment} response={response} observe={observe} />
          </fieldset>
        </section>
      )}
      <div class="stack no-print">
        <RoadReport response={response} crew={crew} />
        <CopyLink view="respond" label={t.link} />
      </div>
      {later.length > 0 && (
        <Section title={t.after}>
          <ol class="stack jobs">
            {later.map((repair) => (
              <li key={repair.segment}>
                <Job repair={repair} response={response} />
              </li>
            ))}
          </ol>
        </Section>
      )}
    </Page>
  );
}
