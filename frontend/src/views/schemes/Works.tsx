import { useMemo } from "preact/hooks";
import { linkedToMap, showSegment } from "../../map/scene";
import type { KnownScheme } from "../../state/schemes";
import { type Segment, theStudy } from "../../state/study";
import { costOn, segmentsIn, workOf, worksFor } from "../../state/works";
import { common } from "../../text/common";
import { money } from "../../text/format";
import { strings } from "../../text/language";
import { changeOn } from "../../text/works";
import { SegmentFinder } from "../../ui/SegmentFinder";
import { type Column, Table } from "../../ui/Table";

const t = strings(
  {
    how: "Click any segment, here or on the map, to change what is done there. The figures follow.",
    table: "Works",
    other: "Change another segment",
  },
  {
    how: "点击表中或地图上的任一路段即可修改其措施，各项指标随之更新。",
    table: "工程清单",
    other: "修改其他路段",
  },
);

/** A scheme's works, as the way in to changing it by hand. */
export function Works({ scheme: { plan } }: { scheme: KnownScheme }) {
  const { segments } = theStudy();
  const rows = useMemo(() => segmentsIn(plan), [segments, plan]);
  const costOf = (segment: Segment) => costOn(segment, workOf(plan, segment));
  const columns: Column<Segment>[] = [
    { key: "segment", title: common.segment, cell: ({ label }) => label, sortBy: ({ label }) => label },
    { key: "work", title: common.work, cell: (segment) => changeOn(plan, segment) },
    {
      key: "cost",
      title: common.cost,
      numeric: true,
      cell: (segment) => money(costOf(segment)),
      sortBy: costOf,
    },
  ];
  return (
    <div class="stack">
      <p class="hint">{t.how}</p>
      {rows.length > 0 && (
        <Table
          label={t.table}
          columns={columns}
          rows={rows}
          defaultSort="-cost"
          pageSize={10}
          {...linkedToMap()}
        />
      )}
      <SegmentFinder label={t.other} offer={(segment) => worksFor(segment).length > 0} onPick={showSegment} />
    </div>
  );
}
