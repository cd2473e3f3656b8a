import * as Plot from "@observablehq/plot";
import { chooseScheme, type Figures, figuresOf, type KnownScheme, type Search } from "../../state/schemes";
import { type FigureName, figure } from "../../text/figures";
import { money, number } from "../../text/format";
import { strings } from "../../text/language";
import { Chart, type Drawn } from "../../ui/Chart";
import { AMOUNT, blend, CONTRAST, INK } from "../../ui/colors";
import { markNames } from "../../ui/SchemePicker";
import { Term } from "../../ui/Term";
import { placeCaptions } from "./captions";

const t = strings(
  { chart: "The schemes by loss, robustness and recovery. The table below has the same figures." },
  { chart: "各方案的损失、稳健性与恢复表现。下表列有相同数据。" },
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

const CLEAR_OF_DOT_PX = 16;
const LINE_PX = 12;

const ruler = document.createElement("canvas").getContext("2d");

function widthOf(text: string): number {
  if (ruler) ruler.font = `550 11px ${getComputedStyle(document.body).fontFamily}`;
  return ruler?.measureText(text).width ?? 0;
}

type Place = Record<"x" | "y", (scheme: Scheme) => number>;

/** Names the marked schemes. Their places are found in pixels, which Plot only knows while it draws. */
function captionsOf(schemes: Scheme[], at: Place): Plot.Markish {
  const marked = schemes.filter(({ marks }) => marks.length);
  const linesOf = ({ marks }: Scheme) => marks.map((mark) => markNames[mark]);
  return Plot.text(marked, {
    ...at,
    text: (scheme) => linesOf(scheme).join("\n"),
    fill: INK,
    stroke: "#fff",
    fontWeight: 550,
    render(index, scales, values, size, context, draw) {
      const spotOf = (scheme: Scheme) => ({ x: scales.x?.(at.x(scheme)), y: scales.y?.(at.y(scheme)) });
      const captions = marked.map((scheme) => ({
        ...spotOf(scheme),
        width: Math.max(...linesOf(scheme).map(widthOf)),
        height: LINE_PX * (scheme.marks.length + 0.5),
      }));
      const width = size.width - size.marginLeft;
      const height = size.height - size.marginTop - size.marginBottom;
      const frame = { x: size.marginLeft + width / 2, y: size.marginTop + height / 2, width, height };
      const spots = placeCaptions(captions, schemes.map(spotOf), CLEAR_OF_DOT_PX, frame);
      const placed = Object.assign({}, values, { x: spots.map(({ x }) => x), y: spots.map(({ y }) => y) });
      return draw?.(index, scales, placed, size, context) ?? null;
    },
  });
}

export function ParetoChart({ search, chosen }: { search: Search; chosen: KnownScheme }) {
  const { schemes } = search;
  const [upright, recovery] = [figure(uprightOf(search)), recoveryOf(search)];
  const recoveries = schemes.map(({ figures }) => figure(recovery).of(figures));
  const range = [Math.min(...recoveries), Math.max(...recoveries)];
  const [worst = 0, best = 0] = figure(recovery).moreIsBetter ? range : range.reverse();
  const merit = ({ figures }: Scheme) =>
    best === worst ? 1 : (figure(recovery).of(figures) - worst) / (best - worst);
  const [x, y] = [(figures: Figures) => figures.expected_loss_per_year, upright.of];
  const at = { x: ({ figures }: Scheme) => x(figures), y: ({ figures }: Scheme) => y(figures) };
  const own = [figuresOf(chosen)].filter((figures) => figures !== undefined);
  const onTop = schemes.toSorted((a, b) => Number(a.id === chosen.id) - Number(b.id === chosen.id));

  const options: Plot.PlotOptions = {
    inset: 16,
    marginRight: 8,
    marginLeft: upright.moreIsBetter ? 48 : 58,
    x: {
      label: figure("expected_loss_per_year").label,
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
      onTop.map((scheme) => [
        Plot.dot([scheme], {
          ...at,
          r: 9.5,
          fill: blend(AMOUNT, merit(scheme)),
          stroke: "#fff",
          strokeWidth: 1,
        }),
        Plot.text([scheme], {
          ...at,
          text: "letter",
          fill: merit(scheme) > 0.4 ? "#fff" : INK,
          fontWeight: 620,
        }),
      ]),
      Plot.dot(own, { x, y, r: 13, stroke: CONTRAST, strokeWidth: 2.5 }),
      captionsOf(schemes, at),
    ],
  };

  function pick(left: number, top: number, chart: Drawn) {
    const away = (scheme: Scheme) =>
      Math.hypot(chart.scale("x")?.apply(at.x(scheme)) - left, chart.scale("y")?.apply(at.y(scheme)) - top);
    const [nearest] = schemes.toSorted((a, b) => away(a) - away(b));
    if (nearest && away(nearest) < 40) chooseScheme(nearest.id);
  }

  return (
    <div class="stack tight">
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
