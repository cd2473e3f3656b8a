import { api, ok, type Schemas } from "../../api/client";
import { useAction } from "../../state/async";
import { numberParam, setParams, textParam } from "../../state/link";
import { canPlan } from "../../state/service";
import { editOfStudy, reloadStudies, theStudy } from "../../state/study";
import { compact, hours, list, number, percent } from "../../text/format";
import { strings } from "../../text/language";
import { Button } from "../../ui/Button";
import { Section } from "../../ui/layout";
import { Failure, Notice } from "../../ui/states";
import { type Column, Table } from "../../ui/Table";
import type { Response } from "./playback";

const t = strings(
  {
    ignored: "This timetable ignores travel, as the study has no depots.",
    proposed: (names: string) => `Proposed depots, marked on the map: ${names}.`,
    tryThem: "Plan from these depots",
    adopt: "Save as the study's depots",
    drop: "Ignore travel",
    driving: (time: string) => `Crews drive ${time} in all.`,
    rest: (shift: string, rest: string) => ` They work ${shift}, then rest ${rest}.`,
    noRest: " They work round the clock.",
    gain: {
      hospitals: (share: string) =>
        ` People are cut off ${share} less than if each went to the nearest closed road.`,
      trips: (share: string) =>
        ` ${share} less service is lost than if each went to the nearest closed road.`,
    },
    wait: "Where to wait",
    saves: (saved: string, error: string, of: string) =>
      `Waiting as advised saves ${saved} (± ${error}) of ${of} person-hours cut off, as a mean over the members.`,
    stay: "No better place was found for the crews than where they are.",
    extra: (depot: string, saved: string) => `One more crew, at ${depot}, would save ${saved} person-hours.`,
    depot: "Depot",
    now: "Crews now",
    advised: "Advised",
    move: "Place the crews as advised",
  },
  {
    ignored: "本研究未设抢修基地，此时间表未计行车时间。",
    proposed: (names) => `建议的抢修基地（已在地图上标出）：${names}。`,
    tryThem: "从这些基地出发安排",
    adopt: "存为本研究的基地",
    drop: "不计行车时间",
    driving: (time) => `各队合计行车 ${time}。`,
    rest: (shift, rest) => `每工作 ${shift}，休息 ${rest}。`,
    noRest: "昼夜连续作业。",
    gain: {
      hospitals: (share) => `与就近抢修相比，受困人时减少 ${share}。`,
      trips: (share) => `与就近抢修相比，通行损失减少 ${share}。`,
    },
    wait: "待命位置",
    saves: (saved, error, of) => `按建议待命，各成员平均可在 ${of} 受困人时中减少 ${saved}（± ${error}）。`,
    stay: "未找到比现有部署更好的待命位置。",
    extra: (depot, saved) => `在${depot}增派一支队伍，可再减少 ${saved} 受困人时。`,
    depot: "基地",
    now: "现有队伍",
    advised: "建议",
    move: "按建议部署队伍",
  },
);

type Depot = Schemas["CrewDepot"];

const proposing = textParam("propose");
export const crewCount = numberParam("crews");

/** What a request to respond says of proposed depots. */
export const chosenDepots = () => (proposing.value && !theStudy().depots ? { propose_depots: true } : {});

/** A proposed depot is named after its town, which has a name in each language. */
export const depotLabel = ({ name }: Depot) =>
  theStudy().zones.find((zone) => zone.name === name)?.label ?? name;

async function saveDepots(list: Depot[]): Promise<void> {
  const depots = Object.fromEntries(list.map(({ id, ...depot }) => [id, depot]));
  await ok(api.PUT("/api/v1/studies/{study_id}/depots", { ...editOfStudy(), body: { depots } }));
  await reloadStudies();
  setParams({ propose: null, crews: null });
}

function aboutTravel({ travel, person_hours_cut_off, service_days_lost }: Response): string {
  if (!travel) return t.ignored;
  const [own, rival] =
    travel.order === "hospitals"
      ? [person_hours_cut_off ?? 0, travel.nearest_first_person_hours]
      : [service_days_lost, travel.nearest_first_service_days];
  return [
    t.driving(hours(travel.driving_hours)),
    travel.rest_hours ? t.rest(hours(travel.shift_hours), hours(travel.rest_hours)) : t.noRest,
    rival && own < 0.99 * rival ? t.gain[travel.order](percent(1 - own / rival)) : "",
  ].join("");
}

/** Whether the timetable allows for travel, and the depots that are proposed if the study has none. */
export function Travel({ response }: { response: Response }) {
  const proposed = response.proposed_depots ?? [];
  const adopt = useAction(() => saveDepots(proposed));
  if (!proposed.length) return <p class="hint">{aboutTravel(response)}</p>;
  return (
    <Notice>
      <div class="stack tight">
        <p>{aboutTravel(response)}</p>
        <p>{t.proposed(list(proposed.map((depot) => `${depotLabel(depot)} (${number(depot.crews)})`)))}</p>
        <div class="row no-print">
          <Button onClick={() => setParams({ propose: response.travel ? null : "yes", hour: null })}>
            {response.travel ? t.drop : t.tryThem}
          </Button>
          {canPlan.value && (
            <Button busy={adopt.busy} onClick={adopt.start}>
              {t.adopt}
            </Button>
          )}
        </div>
        <Failure error={adopt.error} />
      </div>
    </Notice>
  );
}

export function Waiting({ response: { waiting, depots } }: { response: Response }) {
  const advised = ({ id }: Depot) => waiting?.crews[id] ?? 0;
  const move = useAction(() => saveDepots(depots.map((depot) => ({ ...depot, crews: advised(depot) }))));
  if (!waiting) return null;
  const extra = depots.find(({ id }) => id === waiting.extra_crew_depot);
  const columns: Column<Depot>[] = [
    { key: "depot", title: t.depot, cell: depotLabel },
    { key: "now", title: t.now, numeric: true, cell: ({ crews }) => number(crews) },
    {
      key: "advised",
      title: t.advised,
      numeric: true,
      cell: (depot) => <strong>{number(advised(depot))}</strong>,
    },
  ];
  const { person_hours_saved: saved, saved_standard_error: error, person_hours_as_placed: now } = waiting;
  return (
    <Section title={t.wait}>
      <p>
        {saved > 0 ? t.saves(compact(saved), compact(error), compact(now)) : t.stay}{" "}
        {extra && t.extra(depotLabel(extra), compact(waiting.extra_crew_saves))}
      </p>
      <Table label={t.wait} columns={columns} rows={depots} rowKey={({ id }) => id} pageSize={12} />
      {saved > 0 && canPlan.value && (
        <div class="no-print">
          <Button busy={move.busy} onClick={move.start}>
            {t.move}
          </Button>
        </div>
      )}
      <Failure error={move.error} />
    </Section>
  );
}
