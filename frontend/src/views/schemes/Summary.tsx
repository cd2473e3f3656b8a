import { evaluationOf, type Plan } from "../../state/runs";
import { baselineOf, type Figures, figuresOf, type KnownScheme, type Mark } from "../../state/schemes";
import { theStudy } from "../../state/study";
import { costOf, lengthOf, segmentsIn, workOf } from "../../state/works";
import { figure } from "../../text/figures";
import { kilometres, list, money, number } from "../../text/format";
import { strings } from "../../text/language";
import { costHeading } from "../../text/works";
import { FigureStats } from "../../ui/FigureStats";
import { Badge, Stat, Stats } from "../../ui/layout";
import { RunProgress } from "../../ui/RunProgress";
import { markNames } from "../../ui/SchemePicker";
import { Term } from "../../ui/Term";

const segments = (count: number) => `${number(count)} ${count === 1 ? "segment" : "segments"}`;

const t = strings(
  {
    replants: (count: number, length: string, cost: string) =>
      `Replants ${segments(count)}, ${length}, for ${cost}.`,
    works: (count: number, length: string, kinds: string) =>
      `Works on ${segments(count)}, ${length}: ${kinds}.`,
    kind: (measure: string, count: number) => `${measure}\u00a0×\u00a0${number(count)}`,
    nothing: "Leaves every road as it is.",
    atOnce: (amount: string) => `, ${amount} of it at once`,
    discounted: "All that the works cost, with later payments discounted to today. The budget caps this.",
    due: (years: string, amount: string) => `In ${years} years: ${amount}`,
    removal: ", before removing the standing trees",
  },
  {
    replants: (count, length, cost) => `更新 ${number(count)} 个路段，共 ${length}，投资 ${cost}。`,
    works: (count, length, kinds) => `治理 ${number(count)} 个路段，共 ${length}：${kinds}。`,
    kind: (measure, count) => `${measure} ${number(count)} 段`,
    nothing: "所有路段维持现状。",
    atOnce: (amount) => `，其中当期支付 ${amount}`,
    discounted: "各项措施的全部费用，后续支出已折为现值。预算限制的就是此金额。",
    due: (years, amount) => `${years} 年后：${amount}`,
    removal: "（未计现有树木的清除费用）",
  },
);

export function Marks({ marks }: { marks: Mark[] }) {
  const isVerdict = (mark: Mark) => Number(mark === "recommended");
  return marks
    .toSorted((a, b) => isVerdict(b) - isVerdict(a))
    .map((mark) => (
      <Badge key={mark} tone={mark === "recommended" ? "good" : undefined}>
        {markNames[mark]}
      </Badge>
    ));
}

function sentenceOf(plan: Plan, cost: number): string {
  const worked = segmentsIn(plan);
  if (!worked.length) return t.nothing;
  const [taken, length] = [
    worked.map((segment) => workOf(plan, segment)?.measure),
    kilometres(lengthOf(worked)),
  ];
  if (taken.every((measure) => measure?.built_in)) return t.replants(worked.length, length, money(cost));
  const kinds = theStudy()
    .measures.filter((measure) => taken.includes(measure))
    .map((measure) => t.kind(measure.label, taken.filter((other) => other === measure).length));
  return t.works(worked.length, length, list(kinds));
}

function Money({ plan, cost, figures }: { plan: Plan; cost: number; figures?: Figures }) {
  const gain = figure("net_present_value");
  if (!Object.keys(plan).length || (figures && Number.isNaN(gain.of(figures)))) return null;
  const later = Object.entries(figures?.later_costs ?? {}).map(([years, due]) => t.due(years, money(due)));
  const replants = Object.keys(plan).some((id) => workOf(plan, { id })?.species);
  const isPartial = replants && !theStudy().settings.model.charge_removal;
  return (
    <Stats>
      <Stat
        label={
          <Term tip={[t.discounted, ...later].join("\n")}>
            {costHeading() + (later.length ? t.atOnce(money(figures?.cost_at_once ?? cost)) : "")}
          </Term>
        }
        value={money(cost)}
      />
      <Stat
        label={<Term tip={gain.tip}>{gain.label + (isPartial ? t.removal : "")}</Term>}
        value={figures ? gain.format(gain.of(figures)) : "…"}
      />
    </Stats>
  );
}

/** What a scheme does, what it costs, and what it buys. */
export function Summary({ scheme }: { scheme: KnownScheme }) {
  const figures = figuresOf(scheme);
  const cost = figures?.cost ?? costOf(scheme.plan);
  return (
    <section class="card stack" aria-label={scheme.name} aria-live="polite">
      <div class="stack tight">
        <div class="row">
          <h2>{scheme.name}</h2>
          <Marks marks={scheme.marks} />
        </div>
        <p class="hint">{sentenceOf(scheme.plan, cost)}</p>
      </div>
      <Money plan={scheme.plan} cost={cost} figures={figures} />
      <FigureStats figures={figures} baseline={baselineOf(scheme)} />
      {!figures && <RunProgress state={evaluationOf(scheme.plan)} />}
    </section>
  );
}
