import { api, download, type Schemas } from "../../api/client";
import { linkedToMap } from "../../map/scene";
import { useAction } from "../../state/async";
import { go, viewId } from "../../state/link";
import { type Segment, theStudy } from "../../state/study";
import { common } from "../../text/common";
import { hours, list, number } from "../../text/format";
import { language, localised, strings } from "../../text/language";
import { Button } from "../../ui/Button";
import { Field } from "../../ui/fields";
import { Section } from "../../ui/layout";
import { Failure } from "../../ui/states";
import { type Column, Table } from "../../ui/Table";
import { depotLabel, Travel } from "./Depots";
import { eventFor } from "./fieldReports";
import { type Response, treesOf } from "./playback";
import { labelOf, stormText } from "./text";
import { begins, timeAt } from "./times";

const t = strings(
  {
    title: "Timetable",
    drive: (time: string) => `Drive ${time}`,
    meets: (crew: number) => `With crew ${crew} from the other end`,
    sheet: "Open its sheet",
    sheets: "Crew sheets",
    idle: (count: number) =>
      `${number(count)} more ${count === 1 ? "crew has" : "crews have"} nothing to clear.`,
    trees: "Trees to clear",
    starts: "Starts",
    reopens: "Reopens",
    rejoins: (towns: string) => `Reaches ${towns}`,
    along: (count: number) =>
      `With ${count} more ${count === 1 ? "segment" : "segments"} of the same stretch`,
    begins: "Work begins at",
    optional: "Optional: shows clock times in place of hours.",
  },
  {
    title: "抢修时间表",
    drive: (time) => `行车 ${time}`,
    meets: (crew) => `第 ${crew} 抢修队自另一端抢修`,
    sheet: "打开任务单",
    sheets: "各队任务单",
    idle: (count) => `另有 ${number(count)} 支抢修队没有任务。`,
    trees: "待清理株数",
    starts: "开始",
    reopens: "抢通",
    rejoins: (towns) => `连通${towns}`,
    along: (count) => `含同一区间的另外 ${count} 个路段`,
    begins: "开工时间",
    optional: "选填：填写后显示具体时刻。",
  },
);

type Job = Segment & { repair: Schemas["Repair"] };

function columnsOf({ cut_off, repairs, reports }: Response): Column<Job>[] {
  const towns = new Map(cut_off.map(({ id, name, local_name }) => [id, localised(name || id, local_name)]));
  const along = ({ id }: Job) => repairs.filter(({ reopens_with }) => reopens_with === id);
  const place = (job: Job) => {
    const [others, rejoins] = [along(job), [job.repair, ...along(job)].flatMap(({ rejoins }) => rejoins)];
    return (
      <>
        {job.label}
        {job.repair.via?.length > 0 && (
          <span class="hint block">{t.drive(hours(job.repair.travel_hours ?? 0))}</span>
        )}
        {job.repair.meets_crew && <span class="hint block">{t.meets(job.repair.meets_crew)}</span>}
        {others.length > 0 && (
          <span class="hint block" title={list(others.map(({ segment }) => labelOf(segment)))}>
            {t.along(others.length)}
          </span>
        )}
        {rejoins.length > 0 && (
          <span class="hint block">{t.rejoins(list(rejoins.map((id) => towns.get(id) ?? id)))}</span>
        )}
      </>
    );
  };
  return [
    { key: "segment", title: common.segment, cell: place },
    {
      key: "trees",
      title: t.trees,
      numeric: true,
      cell: ({ repair }) => number(treesOf(repair)),
    },
    {
      key: "starts",
      title: t.starts,
      numeric: true,
      cell: ({ repair }) => timeAt(repair.start_hour, reports),
    },
    {
      key: "reopens",
      title: t.reopens,
      numeric: true,
      cell: ({ repair }) => timeAt(repair.end_hour, reports),
    },
  ];
}

/** Each crew's repairs in order, to print or to export. */
export function Timetable({ response, runId = 0 }: { response: Response; runId?: number }) {
  const save = useAction((format: "xlsx" | "csv") =>
    download(
      api.GET("/api/v1/runs/{run_id}/timetable", {
        params: { path: { run_id: runId }, query: { format } },
        parseAs: "blob",
      }),
    ),
  );
  const saveSheets = useAction(() =>
    download(
      api.GET("/api/v1/runs/{run_id}/report", {
        params: { path: { run_id: runId }, query: { language: language.value } },
        parseAs: "blob",
      }),
    ),
  );
  if (!response.closed.length && !response.ensemble) return null;
  const titleOf = (crew: number) => {
    const depot = response.depots?.find(({ id }) => id === response.travel?.starts[crew - 1]?.depot);
    return [stormText.crew(crew), depot && depotLabel(depot)].filter(Boolean).join(" · ");
  };
  const openSheet = (crew: number) =>
    go("respond", { crew: String(crew), event: eventFor(response), hour: null });
  const crews = new Map<number, Job[]>();
  for (const repair of response.repairs.filter(({ reopens_with }) => !reopens_with)) {
    const segment = theStudy().segmentById.get(repair.segment);
    if (!crews.has(repair.crew)) crews.set(repair.crew, []);
    if (segment) crews.get(repair.crew)?.push({ ...segment, label: segment.label, repair });
  }
  const columns = columnsOf(response);
  return (
    <Section title={t.title}>
      <Travel response={response} />
      <div class="stack no-print">
        <div class="row">
          <Button icon="print" onClick={() => print()}>
            {common.print}
          </Button>
          <Button icon="download" disabled={save.busy || !runId} onClick={() => save.start("xlsx")}>
            Excel
          </Button>
          <Button icon="download" disabled={save.busy || !runId} onClick={() => save.start("csv")}>
            CSV
          </Button>
          {response.travel && (
            <Button icon="download" busy={saveSheets.busy} disabled={!runId} onClick={saveSheets.start}>
              {t.sheets}
            </Button>
          )}
        </div>
        <Failure error={save.error ?? saveSheets.error} />
        <Field label={t.begins} hint={t.optional}>
          {(wiring) => (
            <input
              {...wiring}
              type="datetime-local"
              value={begins.value}
              onChange={({ currentTarget }) => {
                begins.value = currentTarget.value;
              }}
            />
          )}
        </Field>
      </div>
      {[...crews]
        .sort(([a], [b]) => a - b)
        .map(([crew, jobs]) => (
          <div key={crew} class="timetable">
            <div class="row spread">
              {(response.crews > 1 || response.travel) && <h3>{titleOf(crew)}</h3>}
              {viewId.value === "respond" && (
                <span class="no-print">
                  <Button kind="quiet" onClick={() => openSheet(crew)}>
                    {t.sheet}
                  </Button>
                </span>
              )}
            </div>
            <Table<Job>
              label={stormText.crew(crew)}
              columns={columns}
              rows={jobs}
              pageSize={crews.size > 4 ? 3 : 10}
              {...linkedToMap()}
            />
          </div>
        ))}
      {response.crews > crews.size && <p class="hint">{t.idle(response.crews - crews.size)}</p>}
    </Section>
  );
}
