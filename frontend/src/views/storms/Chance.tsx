import { linkedToMap } from "../../map/scene";
import { numberParam, setParams } from "../../state/link";
import { type Segment, theStudy } from "../../state/study";
import { common } from "../../text/common";
import { chance } from "../../text/format";
import { strings } from "../../text/language";
import { Button } from "../../ui/Button";
import { Section } from "../../ui/layout";
import { type Column, Table } from "../../ui/Table";
import { Term } from "../../ui/Term";
import type { Response } from "./playback";
import { hourRange, stormText } from "./text";

const t = strings(
  {
    draw: (draw: number) => `Draw ${draw}`,
    one: "One way that this storm could go.",
    tip: "Trees fall by chance, so the same storm closes other roads each time. A draw is one such outcome, and it is the same luck with or without a scheme.",
    another: "Show another",
    inDraw: (draw: number) => `In draw ${draw}`,
    lead: "Over all the ways that this storm could go.",
  },
  {
    draw: (draw) => `第 ${draw} 次抽样`,
    one: "这场风暴可能的一种结果。",
    tip: "树木倒伏具有随机性，同一场风暴每次阻断的道路都会不同。一次抽样就是其中一种结果；有无方案所用的随机数相同。",
    another: "换一次",
    inDraw: (draw) => `第 ${draw} 次抽样`,
    lead: "综合这场风暴的所有可能结果。",
  },
);

const MOST_DRAWS = 100_000;
const drawParam = numberParam("draw");

/** What a request to respond says of the draw. The first goes unsaid, so that its run is shared. */
export function chosenDraw(): { draw?: number } {
  const draw = Math.min(Math.round(drawParam.value ?? 1), MOST_DRAWS);
  return draw > 1 ? { draw } : {};
}

/** Says which draw is shown. Nothing, where roads do not close by chance. */
export function Draw({ response: { draw } }: { response: Response }) {
  if (!draw) return null;
  return (
    <div class="card tinted row spread joined">
      <p>
        <strong>
          <Term tip={t.tip}>{t.draw(draw)}</Term>
        </strong>
        <span class="hint block">{t.one}</span>
      </p>
      <span class="no-print">
        <Button onClick={() => setParams({ draw: String(draw + 1), hour: null })}>{t.another}</Button>
      </span>
    </div>
  );
}

export const WORTH_LISTING = 0.005;

export function ClosureChances({
  response: { draw, damage, closure_chance, ensemble },
}: {
  response: Response;
}) {
  const bySegment = new Map(damage.map((entry) => [entry.segment, entry]));
  const chanceOf = ({ id }: Segment) => closure_chance?.[id] ?? 0;
  const isClosed = ({ id }: Segment) => bySegment.get(id)?.closed;
  const rows = theStudy().segments.filter(
    (segment) => chanceOf(segment) >= WORTH_LISTING || isClosed(segment),
  );
  if (!(draw || ensemble) || !rows.length) return null;
  const columns: Column<Segment>[] = [
    { key: "segment", title: common.segment, cell: ({ label }) => label },
    ensemble
      ? {
          key: "hours",
          title: stormText.ifSo,
          numeric: true,
          cell: ({ id }) => hourRange(ensemble.reopens_after_hours[id]),
        }
      : {
          key: "drawn",
          title: t.inDraw(draw ?? 1),
          cell: (s) => (isClosed(s) ? stormText.closed : stormText.open),
        },
    {
      key: "chance",
      title: stormText.chance,
      numeric: true,
      cell: (s) => chance(chanceOf(s)),
      sortBy: chanceOf,
    },
  ];
  return (
    <Section title={stormText.closureChance} lead={t.lead}>
      <Table
        label={stormText.closureChance}
        {...{ columns, rows }}
        defaultSort="-chance"
        pageSize={ensemble ? 8 : 10}
        {...linkedToMap()}
      />
    </Section>
  );
}
