import type { Figures } from "../../state/schemes";
import { theStudy } from "../../state/study";
import { common } from "../../text/common";
import { compact, days, signedPercent } from "../../text/format";
import { strings } from "../../text/language";
import { Section } from "../../ui/layout";
import { type Column, Table } from "../../ui/Table";
import { type TownGain, townGains } from "./gains";

const t = strings(
  {
    title: "Time cut off, by town",
    fromHospital: "With no open road to a hospital, as a mean over all storms.",
    fromRest: "With no open road to the rest of the network, as a mean over all storms.",
    time: "Per storm",
    change: "Change",
    least: (town: string, before: string, after: string) =>
      `${town} gains least: from ${before} to ${after}.`,
    later: "With fewer roads closed, crews take another order, so a town can wait longer.",
    none: "No town is ever cut off.",
    unknown: "This result has no figures by town. Search again to get them.",
  },
  {
    title: "各城镇受困时长",
    fromHospital: "无法通往医院的时长，按全部风暴取平均。",
    fromRest: "无法通往主路网的时长，按全部风暴取平均。",
    time: "每场风暴",
    change: "变化",
    least: (town, before, after) => `${town}受益最少：由 ${before}变为 ${after}。`,
    later: "阻断路段减少后抢修顺序会改变，个别城镇可能等待更久。",
    none: "没有城镇受困。",
    unknown: "此结果没有分城镇的数据，请重新搜索。",
  },
);

const time = (hours: number) => days(hours / 24);

function figures(key: "before" | "after", title: string): Column<TownGain> {
  return { key, title, numeric: true, cell: (town) => time(town[key]), sortBy: (town) => town[key] };
}

/** How long each town is cut off as planted and, if `after` is given, with a scheme. */
export function Towns({ before, after }: { before: Figures; after?: Figures }) {
  const { zones, hospitals } = theStudy();
  if (!before.zones || (after && !after.zones)) return after ? <p class="hint">{t.unknown}</p> : null;
  const rows = townGains(before.zones, after?.zones ?? []);
  if (!rows.length) return after ? <p>{t.none}</p> : null;
  const zoneById = new Map(zones.map((zone) => [zone.id, zone]));
  const nameOf = ({ id }: TownGain) => zoneById.get(id)?.label ?? id;
  const peopleOf = ({ id }: TownGain) => zoneById.get(id)?.population ?? 0;
  const town: Column<TownGain> = { key: "town", title: common.town, cell: nameOf, sortBy: nameOf };
  const people: Column<TownGain> = {
    key: "people",
    title: common.people,
    numeric: true,
    cell: (row) => (peopleOf(row) ? compact(peopleOf(row)) : "–"),
    sortBy: peopleOf,
  };
  const change: Column<TownGain> = {
    key: "change",
    title: t.change,
    numeric: true,
    cell: ({ saved }) => signedPercent(-saved),
    sortBy: ({ saved }) => -saved,
  };
  const columns = after
    ? [town, figures("before", common.asPlanted), figures("after", common.withScheme), change]
    : [town, people, figures("before", t.time)];
  const least = rows.length > 1 && rows.some(({ saved }) => saved > 0) && rows[0];
  return (
    <Section title={t.title} lead={hospitals.length ? t.fromHospital : t.fromRest}>
      {least && <p>{t.least(nameOf(least), time(least.before), time(least.after))}</p>}
      <Table
        label={t.title}
        {...{ columns, rows }}
        rowKey={({ id }) => id}
        defaultSort={after ? "-change" : "-before"}
        pageSize={after ? 10 : 5}
      />
      {least && least.saved <= -0.005 && <p class="hint">{t.later}</p>}
    </Section>
  );
}
