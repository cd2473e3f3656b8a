/** Why a segment is in the chosen scheme or not, and the ways to overrule that. */
import { type Explained, explanationOf } from "../../state/explanation";
import type { KnownScheme } from "../../state/schemes";
import { type Segment, theStudy } from "../../state/study";
import { explainedText } from "../../text/explained";
import { list, money, number, times } from "../../text/format";
import { localised, strings } from "../../text/language";
import { changeOn, costHeading } from "../../text/works";
import { BeforeAfter } from "../../ui/BeforeAfter";
import { Badge } from "../../ui/layout";
import { RunProgress } from "../../ui/RunProgress";
import { layerText, MEASURES } from "../risk/measures";
import { Fact } from "./Fact";
import { Refit } from "./Refit";

const t = strings(
  {
    chosen: (rank: string, count: string) => `No. ${rank} of ${count} in the scheme`,
    leftOut: "Left out",
    best: "Its best work would be",
    towns: "Towns that depend on it",
    townsTip: "When they are cut off today, this road must often be cleared to reach them.",
    more: (count: number) => ` and ${count} more`,
  },
  {
    chosen: (rank, count) => `已入选，排第 ${rank} 位（共 ${count} 段）`,
    leftOut: "未入选",
    best: "若实施，最佳措施为",
    towns: "依赖此路的城镇",
    townsTip: "现状下这些城镇受困时，常需抢通此路段才能恢复连通。",
    more: (count) => `等另外 ${count} 个`,
  },
);

const MOST_TOWNS = 4;

function townNames({ towns }: Explained): string {
  const names = towns.map(({ zone }) => theStudy().zones.find(({ id }) => id === zone)?.label ?? zone);
  return (
    list(names.slice(0, MOST_TOWNS)) + (names.length > MOST_TOWNS ? t.more(names.length - MOST_TOWNS) : "")
  );
}

function Figures({ row }: { row: Explained }) {
  const { format } = MEASURES.closure;
  return (
    <dl class="facts">
      {row.work && (
        <>
          <Fact label={costHeading()}>{money(row.cost)}</Fact>
          <Fact label={explainedText.benefit} tip={explainedText.benefitTip}>
            {money(row.yearly_benefit)}
          </Fact>
          <Fact label={explainedText.ratio} tip={explainedText.ratioTip}>
            {times(row.benefit_cost_ratio)}
          </Fact>
        </>
      )}
      <Fact label={layerText.closure.label} tip={layerText.closure.tip}>
        <BeforeAfter before={format(row.closure_chance_before)} after={format(row.closure_chance_after)} />
      </Fact>
      {row.towns.length > 0 && (
        <Fact label={t.towns} tip={t.townsTip}>
          {townNames(row)}
        </Fact>
      )}
    </dl>
  );
}

export function Why({ segment, scheme }: { segment: Segment; scheme: KnownScheme }) {
  const state = explanationOf(scheme);
  const row = state.result?.segments.find((row) => row.segment === segment.id);
  const count = Object.keys(scheme.plan).length;
  return (
    <div class="stack">
      <RunProgress state={state} />
      {row && (
        <>
          <div class={`why card tinted stack tight ${row.in_scheme ? "" : "left-out"}`}>
            <div>
              <Badge tone={row.in_scheme ? "good" : undefined}>
                {row.in_scheme ? t.chosen(number(row.rank ?? 0), number(count)) : t.leftOut}
              </Badge>
            </div>
            <p>{localised(row.reason, row.reason_zh)}</p>
          </div>
          {row.work && (
            <p>
              {!row.in_scheme && <span class="hint block">{t.best}</span>}
              <strong>{changeOn({ [segment.id]: row.work }, segment)}</strong>
            </p>
          )}
          <Figures row={row} />
        </>
      )}
      <Refit segment={segment} explained={row} />
    </div>
  );
}
