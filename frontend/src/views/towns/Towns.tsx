import type { Figures } from "../../state/schemes";
import { theStudy } from "../../state/study";
import { common } from "../../text/common";
import { compact, number } from "../../text/format";
import { strings } from "../../text/language";
import { BeforeAfter } from "../../ui/BeforeAfter";
import { Section } from "../../ui/layout";
import { type Column, Table } from "../../ui/Table";
import { type TownGain, townGains } from "./gains";
import { timeCutOff, townText } from "./text";

const t = strings(
  {
    fromHospital: "With no open road to a hospital, over all storms, mild ones too.",
    fromRest: "With no open road to the rest of the network, over all storms, mild ones too.",
    often: "Times in ten years",
    people: (count: string) => `${count} people`,
    least: (town: string, before: string, after: string) =>
      `${town} fares worst: from ${before} to ${after}.`,
    later: "With fewer roads closed, crews take another order, so a town can wait longer.",
    none: "No town is ever cut off.",
    unknown: "This result has no figures by town. Search again to get them.",
  },
  {
    fromHospital: "指无法通往医院，按全部风暴（含较弱风暴）统计。",
    fromRest: "指无法通往主路网，按全部风暴（含较弱风暴）统计。",
    often: "每十年受困次数",
    people: (count) => `${count}人`,
    least: (town, before, after) => `${town}效果最差：由 ${before}变为 ${after}。`,
    later: "阻断路段减少后抢修顺序会改变，个别城镇可能等待更久。",
    none: "没有城镇受困。",
    unknown: "此结果没有分城镇的数据，请重新搜索。",
  },
);

const timesInTenYears = ({ zones }: Figures, { id }: TownGain) =>
  10 * (zones?.find((zone) => zone.id === id)?.times_cut_off_per_year ?? Number.NaN);

/** How often and how long each town is cut off as planted and, if `after` is given, with a scheme. */
export function Towns({ before, after }: { before: Figures; after?: Figures }) {
  const { zones, hospitals } = theStudy();
  if (!before.zones || (after && !after.zones)) return after ? <p class="hint">{t.unknown}</p> : null;
  const rows = townGains(before.zones, after?.zones ?? []);
  if (!rows[0]) return after ? <p>{t.none}</p> : null;
  const zoneById = new Map(zones.map((zone) => [zone.id, zone]));
  const nameOf = ({ id }: TownGain) => zoneById.get(id)?.label ?? id;
  function named(town: TownGain) {
    const people = zoneById.get(town.id)?.population;
    return (
      <>
        {nameOf(town)} {!!people && <span class="hint block">{t.people(compact(people))}</span>}
      </>
    );
  }
  const often: Column<TownGain> = {
    key: "often",
    title: t.often,
    numeric: true,
    cell: (town) => (
      <BeforeAfter
        before={number(timesInTenYears(before, town), 1)}
        after={after && number(timesInTenYears(after, town), 1)}
      />
    ),
    sortBy: (town) => timesInTenYears(before, town),
  };
  const columns: Column<TownGain>[] = [
    { key: "town", title: common.town, cell: named, sortBy: nameOf },
    // Results stored by an earlier release do not say how often.
    ...(Number.isNaN(timesInTenYears(before, rows[0])) ? [] : [often]),
    {
      key: "time",
      title: townText.time,
      numeric: true,
      cell: (town) => <BeforeAfter before={timeCutOff(town.before)} after={timeCutOff(town.after)} />,
      sortBy: (town) => town.before,
    },
  ];
  const least = rows.length > 1 && rows.some(({ saved }) => saved > 0) && rows[0];
  return (
    <Section title={townText.title} lead={hospitals.length ? t.fromHospital : t.fromRest}>
      {least && <p>{t.least(nameOf(least), timeCutOff(least.before), timeCutOff(least.after))}</p>}
      <Table
        label={townText.title}
        {...{ columns, rows }}
        rowKey={({ id }) => id}
        defaultSort="-time"
        pageSize={after ? 10 : 5}
      />
      {least && least.saved <= -0.005 && <p class="hint">{t.later}</p>}
    </Section>
  );
}
