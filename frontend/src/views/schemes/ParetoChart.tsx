import * as Plot from "@observablehq/plot";
import { textParam } from "../../state/link";
import {
  chooseScheme,
  type Figures,
  figuresOf,
  type KnownScheme,
  recommendsByValue,
  type Search,
} from "../../state/schemes";
import { type FigureName, figure } from "../../text/figures";
import { money, number } from "../../text/format";
import { strings } from "../../text/language";
import { costHeading } from "../../text/works";
import { Chart, type Drawn } from "../../ui/Chart";
import { AMOUNT, blend, CONTRAST, INK } from "../../ui/colors";
import { Segmented } from "../../ui/fields";
import { markNames } from "../../ui/SchemePicker";
import { Term } from "../../ui/Term";
import { placeCaptions, type Spot } from "./captions";

const t = strings(
  {
    chart: "The schemes by loss or cost, safety and recovery. The table below has the same figures.",
    across: "Along the chart",
  },
  { chart: "各方案的损失或投资、安全性与恢复表现。下表列有相同数据。", across: "图表横轴" },
);

export type Scheme = Search["schemes"][number];

/** While the worst storms cut the network, its robustness is half the share of trips served, which is plainer. */
export function robustnessOf(schemes: Scheme[]): FigureName {
  const isCut = ({ figures }: Scheme) =>
    Math.abs(figures.worst_storms_served_share / 2 - figures.cvar_robustness) < 1e-9;
  return schemes.every(isCut) ? "worst_storms_served_share" : "cvar_robustness";
}

export const recoveryOf = ({ optimization }: Search) =>
  optimization?.recovery_objective ?? "service_days_lost";

/** The objectives that hardly differ among a search's schemes, as the page names them. */
export const flatFigures = ({ found, schemes }: Search) =>
  (found?.flat_objectives ?? []).map((name) =>
    name === "cvar_robustness"
      ? robustnessOf(schemes)
      : name === "expected_loss"
        ? "expected_loss_per_year"
        : name,
  ) as FigureName[];

/** The chart's upright axis. One that is flat would spread mere chance over its height. */
export function uprightOf(search: Search): FigureName {
  const robustness = robustnessOf(search.schemes);
  return flatFigures(search).includes(robustness) ? recoveryOf(search) : robustness;
}

const CLEAR_OF_DOT_PX = 10;
const LINE_PX = 14;

const ruler = document.createElement("canvas").getContext("2d");

function widthOf(text: string): number {
  if (ruler) ruler.font = `550 11px ${getComputedStyle(document.body).fontFamily}`;
  return ruler?.measureText(text).width ?? 0;
}

type Place = Record<"x" | "y", (scheme: Scheme) => number>;

const captionOf = ({ letter = "", marks }: Scheme) =>
  marks.includes("recommended") ? `${letter} ${markNames.recommended}` : letter;

/** Names the schemes. Their places are found in pixels, which Plot only knows while it draws, and left in `spots`. */
function captionsOf(schemes: Scheme[], at: Place, spots: Map<Scheme, Spot>): Plot.Markish {
  return Plot.text(schemes, {
    ...at,
    text: captionOf,
    fill: INK,
    stroke: "#fff",
    fontWeight: 550,
    render(index, scales, values, size, context, draw) {
      const dots = schemes.map((scheme) => ({ x: scales.x?.(at.x(scheme)), y: scales.y?.(at.y(scheme)) }));
      const captions = schemes.map((scheme, row) => ({
        ...(dots[row] as Spot),
        width: widthOf(captionOf(scheme)) + 3,
        height: LINE_PX,
      }));
      const width = size.width - size.marginLeft;
      const height = size.height - size.marginTop - size.marginBottom;
      const frame = { x: size.marginLeft + width / 2, y: size.marginTop + height / 2, width, height };
      const places = placeCaptions(captions, dots, CLEAR_OF_DOT_PX, frame);
      for (const [row, place] of places.entries()) if (place) spots.set(schemes[row] as Scheme, place);
      const placed = Object.assign({}, values, {
        x: places.map((spot) => spot?.x),
        y: places.map((spot) => spot?.y),
      });
      return (
        draw?.(
          index.filter((row) => places[row]),
          scales,
          placed,
          size,
          context,
        ) ?? null
      );
    },
  });
}

const AXES = ["cost", "net_present_value", "expected_loss_per_year"] as const;
type Axis = (typeof AXES)[number];
const across = textParam("across");

const axisOf = (name: Axis) =>
  name === "cost"
    ? { label: costHeading(), short: costHeading(), of: ({ cost }: Figures) => cost }
    : figure(name);

/** Cost, unless nearly all the schemes spend the whole budget and would stand in one line. */
function usualAxis({ schemes, budget }: Search): Axis {
  const thrifty = schemes.filter(({ figures }) => figures.cost < 0.9 * budget);
  return thrifty.length >= schemes.length / 3 ? "cost" : "expected_loss_per_year";
}

export function ParetoChart({ search, chosen }: { search: Search; chosen: KnownScheme }) {
  const { schemes } = search;
  const [upright, recovery] = [figure(uprightOf(search)), recoveryOf(search)];
  const recoveries = schemes.map(({ figures }) => figure(recovery).of(figures));
  const range = [Math.min(...recoveries), Math.max(...recoveries)];
  const [worst = 0, best = 0] = figure(recovery).moreIsBetter ? range : range.reverse();
  const merit = ({ figures }: Scheme) =>
    best === worst ? 1 : (figure(recovery).of(figures) - worst) / (best - worst);
  const axes = AXES.filter((name) => name !== "net_present_value" || recommendsByValue());
  const axis = axes.find((name) => name === across.value) ?? usualAxis(search);
  const [x, y] = [axisOf(axis).of, upright.of];
  const at = { x: ({ figures }: Scheme) => x(figures), y: ({ figures }: Scheme) => y(figures) };
  const own = [figuresOf(chosen)].filter((figures) => figures !== undefined);
  const weight = ({ id, marks }: Scheme) =>
    100 * Number(marks.includes("recommended")) + 10 * Number(id === chosen.id) + marks.length;
  const foremostFirst = schemes.toSorted((a, b) => weight(b) - weight(a));
  const captionSpots = new Map<Scheme, Spot>();

  const options: Plot.PlotOptions = {
    inset: 20,
    marginRight: 8,
    marginLeft: upright.moreIsBetter ? 48 : 58,
    x: {
      label: axisOf(axis).label,
      labelArrow: false,
      labelAnchor: "center",
      ticks: 4,
      tickFormat: money,
      tickSize: 0,
      grid: true,
    },
    y: {
      label: upright.label,
      reverse: !upright.moreIsBetter,
      labelArrow: false,
      ticks: 4,
      tickFormat: upright.moreIsBetter ? (share) => `${number(100 * share, 2)}%` : upright.format,
      tickSize: 0,
      grid: true,
    },
    marks: [
      Plot.dot(schemes, {
        ...at,
        r: 5.5,
        fill: (scheme) => blend(AMOUNT, merit(scheme)),
        stroke: "#fff",
        strokeWidth: 1,
      }),
      Plot.dot(own, { x, y, r: 8, stroke: CONTRAST, strokeWidth: 2.5 }),
      captionsOf(foremostFirst, at, captionSpots),
    ],
  };

  function pick(left: number, top: number, chart: Drawn) {
    const away = (scheme: Scheme) => {
      const dot = { x: chart.scale("x")?.apply(at.x(scheme)), y: chart.scale("y")?.apply(at.y(scheme)) };
      return Math.min(
        ...[dot, captionSpots.get(scheme) ?? dot].map(({ x, y }) => Math.hypot(x - left, y - top)),
      );
    };
    const [nearest] = schemes.toSorted((a, b) => away(a) - away(b));
    if (nearest && away(nearest) < 40) chooseScheme(nearest.id);
  }

  return (
    <div class="stack tight">
      <Segmented
        label={t.across}
        hideLabel
        chips
        value={axis}
        options={axes.map((value) => ({ value, label: axisOf(value).short }))}
        onChange={(name) => {
          across.value = name;
        }}
      />
      <Chart label={t.chart} height={240} options={options} onPick={pick} />
      <div class="row hint">
        <Term tip={figure(recovery).tip}>{figure(recovery).label}</Term>
        <span class="row joined">
          {figure(recovery).format(worst)}
          <span class="gradient" style={{ background: `linear-gradient(90deg, ${AMOUNT.join()})` }} />
          {figure(recovery).format(best)}
        </span>
      </div>
    </div>
  );
}
