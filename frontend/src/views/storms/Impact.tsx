import type { Schemas } from "../../api/client";
import { common } from "../../text/common";
import { chance, compact, hours, money, number, percent } from "../../text/format";
import { localised, strings } from "../../text/language";
import { Section, Stat, Stats } from "../../ui/layout";
import { Notice } from "../../ui/states";
import { type Column, Table } from "../../ui/Table";
import { Term } from "../../ui/Term";
import type { Response } from "./playback";
import { stormText } from "./text";
import "./storms.css";

const t = strings(
  {
    fallen: (loss: string) => `Fallen trees, worth ${loss}`,
    closed: "Segments closed",
    people: (count: string) => `, home to ${count} people`,
    cutOffTip: "Zones with no open road to and from the part of the network where most people live.",
    hospitalTip: "Towns with no open road to any hospital.",
    trips: "Trips still possible",
    tripsTip: (robustness: string) =>
      `The served share of demand before any repair. Robustness: ${robustness}.`,
    reopened: (time: string) => `, all open again in ${time}`,
    harmless: "This storm closes no road.",
    lucky: "In this draw, no road closes.",
    rejoined: "Reached after",
    outOfReach: "No crew can get there",
  },
  {
    fallen: (loss) => `倒伏树木，损失 ${loss}`,
    closed: "阻断路段",
    people: (count) => `，涉及 ${count}人`,
    cutOffTip: "与路网中人口最多的连通部分之间没有可通行道路的小区。",
    hospitalTip: "没有可通行道路通往任何医院的城镇。",
    trips: "仍可完成的出行",
    tripsTip: (robustness) => `抢修前仍可满足的出行需求比例。鲁棒性：${robustness}。`,
    reopened: (time) => `，${time}后全部抢通`,
    harmless: "这场风暴没有阻断任何道路。",
    lucky: "本次抽样中没有道路阻断。",
    rejoined: "恢复连通",
    outOfReach: "队伍无法到达",
  },
);

export function Impact({ response }: { response: Response }) {
  const { fallen_trees, loss, closed, cut_off, people_cut_off, served_share, robustness } = response;
  const reopened = closed.length ? t.reopened(hours(response.reopened_after_hours)) : "";
  const people = people_cut_off ? t.people(compact(people_cut_off)) : "";
  return (
    <>
      <Stats>
        <Stat label={t.fallen(money(loss))} value={number(fallen_trees)} />
        <Stat label={t.closed + reopened} value={number(closed.length)} />
        <Stat
          label={<Term tip={t.tripsTip(percent(robustness, 1))}>{t.trips}</Term>}
          value={percent(served_share, 1)}
        />
        <Stat
          label={
            <Term tip={response.hospitals ? t.hospitalTip : t.cutOffTip}>{stormText.cutOff + people}</Term>
          }
          value={number(cut_off.length)}
        />
      </Stats>
      {!closed.length && <Notice tone="success">{response.draw ? t.lucky : t.harmless}</Notice>}
    </>
  );
}

export function CutOffTowns({ response: { cut_off, draw, cut_off_chance } }: { response: Response }) {
  if (!cut_off.length) return null;
  const columns: Column<Schemas["CutOffTown"]>[] = [
    {
      key: "town",
      title: common.town,
      cell: ({ id, name, local_name }) => localised(name || id, local_name),
    },
    {
      key: "people",
      title: common.people,
      numeric: true,
      cell: ({ population }) => (population === null ? "–" : number(population)),
    },
    {
      key: "rejoined",
      title: t.rejoined,
      numeric: true,
      cell: (town) => (town.out_of_reach ? t.outOfReach : hours(town.rejoined_after_hours)),
    },
  ];
  if (draw) {
    columns.push({
      key: "chance",
      title: stormText.chance,
      numeric: true,
      cell: ({ id }) => chance(cut_off_chance[id] ?? 0),
    });
  }
  return (
    <Section title={stormText.cutOff}>
      <Table
        label={stormText.cutOff}
        columns={columns}
        rows={cut_off}
        rowKey={({ id }) => id}
        pageSize={10}
      />
    </Section>
  );
}
