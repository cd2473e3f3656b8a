import { api, download, type Schemas } from "../../api/client";
import { linkedToMap } from "../../map/scene";
import { useAction } from "../../state/async";
import { textParam } from "../../state/link";
import { type Segment, theStudy } from "../../state/study";
import { common } from "../../text/common";
import { hours, list, number } from "../../text/format";
import { locale, localised, strings } from "../../text/language";
import { Button } from "../../ui/Button";
import { Field } from "../../ui/fields";
import { Section } from "../../ui/layout";
import { Failure } from "../../ui/states";
import { type Column, Table } from "../../ui/Table";
import type { Response } from "./playback";

const t = strings(
  {
    title: "Timetable",
    crew: (crew: number) => `Crew ${crew}`,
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
    crew: (crew) => `第 ${crew} 抢修队`,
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

const begins = textParam("begins");

function timeAt(hour: number): string {
  const time = new Date(Date.parse(begins.value) + hour * 3_600_000);
  if (Number.isNaN(time.getTime())) return hours(hour);
  return time.toLocaleString(locale.value, {
    month: "short",
    day: "numeric",
    hour: "2-digit",
    minute: "2-digit",
    hourCycle: "h23",
  });
}

function columnsOf({ cut_off, repairs }: Response): Column<Job>[] {
  const towns = new Map(cut_off.map(({ id, name, local_name }) => [id, localised(name || id, local_name)]));
  const along = ({ id }: Job) => repairs.filter(({ reopens_with }) => reopens_with === id);
  const labelOf = ({ segment }: Schemas["Repair"]) => theStudy().segmentById.get(segment)?.label ?? segment;
  const place = (job: Job) => {
    const [others, rejoins] = [along(job), [job.repair, ...along(job)].flatMap(({ rejoins }) => rejoins)];
    return (
      <>
        {job.label}
        {others.length > 0 && (
          <span class="hint block" title={list(others.map(labelOf))}>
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
      cell: ({ repair }) => number(Math.ceil(repair.blocking_trees - 1e-9)),
    },
    { key: "starts", title: t.starts, numeric: true, cell: ({ repair }) => timeAt(repair.start_hour) },
    { key: "reopens", title: t.reopens, numeric: true, cell: ({ repair }) => timeAt(repair.end_hour) },
  ];
}

/** Each crew's repairs in order, to print or to export. */
export function Timetable({ response, runId }: { response: Response; runId: number }) {
  const save = useAction((format: "xlsx" | "csv") =>
    download(
      api.GET("/api/v1/runs/{run_id}/timetable", {
        params: { path: { run_id: runId }, query: { format } },
        parseAs: "blob",
      }),
    ),
  );
  if (!response.repairs.length) return null;
  const crews = new Map<number, Job[]>();
  for (const repair of response.repairs.filter(({ reopens_with }) => !reopens_with)) {
    const segment = theStudy().segmentById.get(repair.segment);
    if (!crews.has(repair.crew)) crews.set(repair.crew, []);
    if (segment) crews.get(repair.crew)?.push({ ...segment, label: segment.label, repair });
  }
  const columns = columnsOf(response);
  return (
    <Section title={t.title}>
      <div class="stack no-print">
        <div class="row">
          <Button icon="print" onClick={() => print()}>
            {common.print}
          </Button>
          <Button icon="download" disabled={save.busy} onClick={() => save.start("xlsx")}>
            Excel
          </Button>
          <Button icon="download" disabled={save.busy} onClick={() => save.start("csv")}>
            CSV
          </Button>
        </div>
        <Failure error={save.error} />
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
      {[...crews].map(([crew, jobs]) => (
        <div key={crew} class="timetable">
          {response.crews > 1 && <h3>{t.crew(crew)}</h3>}
          <Table<Job> label={t.crew(crew)} columns={columns} rows={jobs} pageSize={10} {...linkedToMap()} />
        </div>
      ))}
      {response.crews > crews.size && <p class="hint">{t.idle(response.crews - crews.size)}</p>}
    </Section>
  );
}
