import { useMemo } from "preact/hooks";
import { linkedToMap, showSegment } from "../../map/scene";
import { markOf, workStyles } from "../../map/workStyles";
import { type Explained, explanationOf } from "../../state/explanation";
import type { KnownScheme } from "../../state/schemes";
import { type Segment, theStudy } from "../../state/study";
import { explainedText } from "../../text/explained";
import { money, times } from "../../text/format";
import { strings } from "../../text/language";
import { costHeading, workLabel } from "../../text/works";
import { KeyMark } from "../../ui/Key";
import { RunProgress } from "../../ui/RunProgress";
import { SegmentFinder } from "../../ui/SegmentFinder";
import { type Column, Table } from "../../ui/Table";

const t = strings(
  { table: "Roads to do first", road: "Click a road to see why", other: "Why not another road?" },
  { table: "优先实施的路段", road: "点击路段查看理由", other: "其他路段为何未入选？" },
);

/** A scheme's works in the order of their return, ten at a time. */
export function FirstRoads({ scheme }: { scheme: KnownScheme }) {
  const study = theStudy();
  const state = explanationOf(scheme);
  const works = useMemo(
    () => new Map(state.result?.segments.filter((row) => row.in_scheme).map((row) => [row.segment, row])),
    [state.result],
  );
  const rows = [...works.keys()].flatMap((id) => study.segmentById.get(id) ?? []);
  const styles = workStyles(study, scheme.plan, 0);
  const of = ({ id }: Segment) => works.get(id) as Explained;
  function road(segment: Segment) {
    const { rank, work } = of(segment);
    const style = styles.get(work ?? "");
    return (
      <span class="ranked">
        <span class="rank">{rank}</span>
        <span class="name">{segment.label}</span>
        <span class="hint">
          {style && <KeyMark {...markOf(style)} />}
          {workLabel(work ?? "")}
        </span>
      </span>
    );
  }
  const columns: Column<Segment>[] = [
    { key: "segment", title: t.road, cell: road },
    { key: "cost", title: costHeading(), numeric: true, cell: (segment) => money(of(segment).cost) },
    {
      key: "ratio",
      title: explainedText.ratio,
      tip: explainedText.ratioTip,
      numeric: true,
      cell: (segment) => times(of(segment).benefit_cost_ratio),
    },
  ];
  return (
    <div class="stack first-roads">
      <RunProgress state={state} />
      {rows.length > 0 && <Table label={t.table} {...{ columns, rows }} pageSize={10} {...linkedToMap()} />}
      <SegmentFinder label={t.other} onPick={showSegment} />
    </div>
  );
}
