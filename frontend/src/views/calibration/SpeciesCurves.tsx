import * as Plot from "@observablehq/plot";
import type { Schemas } from "../../api/client";
import { speciesLabel } from "../../state/study";
import { common } from "../../text/common";
import { number, percent } from "../../text/format";
import { strings } from "../../text/language";
import { Chart } from "../../ui/Chart";
import { ACCENT, CONTRAST, INK } from "../../ui/colors";
import { Key } from "../../ui/Key";
import { Disclosure, Section } from "../../ui/layout";
import { type Column, Table } from "../../ui/Table";

const t = strings(
  {
    title: "Trees that fall, by wind force",
    lead: "A larger dot stands for more trees. A count that spans several species or wind forces is shared out by the refitted curves.",
    observed: "Observed",
    predicted: "Current curve",
    refitted: "Refitted, with its 95% range",
    level: "Wind force",
    table: "The rates as a table",
  },
  {
    title: "各级风力下的倒伏率",
    lead: "圆点越大，代表的株数越多。跨多个树种或风力等级的计数，按重新拟合的曲线分摊。",
    observed: "实测",
    predicted: "现有曲线",
    refitted: "重新拟合（95% 区间）",
    level: "风力等级",
    table: "倒伏率数据表",
  },
);

type Fit = Schemas["SpeciesFit"];
type Rates = Schemas["LevelRates"];
type Row = Rates & { species: string };

const surveyed = ({ levels }: Fit) => levels.filter(({ observed }) => observed !== null);

export function withRange({ value, low, high }: Schemas["Fitted"], write: (value: number) => string) {
  return (
    <>
      {write(value)} <span class="hint">{`(${write(low)} – ${write(high)})`}</span>
    </>
  );
}

function Curve({ fit }: { fit: Fit }) {
  const line = { x: "level", curve: "monotone-x" } as const;
  const options: Plot.PlotOptions = {
    marginTop: 10,
    marginLeft: 38,
    marginRight: 10,
    marginBottom: 24,
    x: {
      label: null,
      ticks: fit.levels.map(({ level }) => level),
      tickFormat: "d",
      tickSize: 0,
      tickPadding: 9,
      inset: 6,
    },
    y: {
      label: null,
      domain: [0, 1],
      ticks: [0, 0.5, 1],
      tickFormat: (share) => percent(share),
      grid: true,
      tickSize: 0,
    },
    r: { range: [2, 6] },
    marks: [
      Plot.areaY(fit.levels, {
        ...line,
        y1: ({ refitted }: Rates) => refitted.low,
        y2: ({ refitted }: Rates) => refitted.high,
        fill: ACCENT,
        fillOpacity: 0.18,
      }),
      Plot.lineY(fit.levels, {
        ...line,
        y: "predicted",
        stroke: INK,
        strokeWidth: 1.2,
        strokeDasharray: "4 4",
      }),
      Plot.lineY(fit.levels, {
        ...line,
        y: ({ refitted }: Rates) => refitted.value,
        stroke: ACCENT,
        strokeWidth: 2,
      }),
      Plot.dot(surveyed(fit), { x: "level", y: "observed", r: "standing", fill: CONTRAST, stroke: "white" }),
    ],
  };
  return (
    <div>
      <h3>{speciesLabel(fit.id)}</h3>
      <Chart label={`${speciesLabel(fit.id)}: ${t.title}`} height={150} options={options} />
    </div>
  );
}

export function SpeciesCurves({ fits }: { fits: Fit[] }) {
  const rate = (share: number | null) => percent(share ?? 0, 1);
  const columns: Column<Row>[] = [
    { key: "species", title: common.species, cell: ({ species }) => speciesLabel(species) },
    { key: "level", title: t.level, numeric: true, cell: ({ level }) => level },
    { key: "trees", title: common.trees, numeric: true, cell: ({ standing }) => number(standing) },
    { key: "observed", title: t.observed, numeric: true, cell: ({ observed }) => rate(observed) },
    { key: "predicted", title: t.predicted, numeric: true, cell: ({ predicted }) => rate(predicted) },
    { key: "refitted", title: t.refitted, numeric: true, cell: ({ refitted }) => withRange(refitted, rate) },
  ];
  const rows = fits.flatMap((fit) => surveyed(fit).map((rates) => ({ ...rates, species: fit.id })));
  return (
    <Section title={t.title} lead={t.lead}>
      <Key
        items={[
          { color: CONTRAST, label: t.observed, shape: "dot" },
          { color: INK, label: t.predicted, shape: "dashed" },
          { color: ACCENT, label: t.refitted },
        ]}
      />
      <div class="species-curves">
        {fits.map((fit) => (
          <Curve key={fit.id} fit={fit} />
        ))}
      </div>
      <Disclosure title={t.table}>
        <Table
          label={t.table}
          columns={columns}
          rows={rows}
          rowKey={(row) => `${row.level} ${row.species}`}
        />
      </Disclosure>
    </Section>
  );
}
