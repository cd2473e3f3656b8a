import * as Plot from "@observablehq/plot";
import type { Schemas } from "../../api/client";
import { choiceParam } from "../../state/link";
import type { KnownScheme } from "../../state/schemes";
import { common } from "../../text/common";
import { money } from "../../text/format";
import { strings } from "../../text/language";
import { Chart } from "../../ui/Chart";
import { ACCENT, CONTRAST, DANGER, INK } from "../../ui/colors";
import { Key } from "../../ui/Key";
import { Section } from "../../ui/layout";
import { RunResult } from "../../ui/RunProgress";
import { SaveForm } from "../schemes/saved";
import { Ask } from "./AppraisalPage";
import { labelOf } from "./estimates";
import { appraisalOf } from "./requests";

const t = strings(
  {
    title: "Where more money stops paying",
    lead: "At any budget, not only yours. These schemes are chosen for their return alone.",
    find: "Find the budget that gains most",
    peak: (budget: string, gain: string) =>
      `Beyond about ${budget}, more money returns less than it costs. The scheme at that budget gains ${gain}.`,
    all: (budget: string, gain: string) =>
      `Everything that helps also pays. That costs ${budget}, and gains ${gain}.`,
    removal: (cost: string) => `Its cost leaves out ${cost} for removing the standing trees.`,
    unlessRemoval: (budget: string, cost: string) =>
      `The best return is at ${budget}, but removing the standing trees, at ${cost}, would take all of its gain.`,
    none: "No budget pays for itself.",
    curve: "Schemes of best return",
    chosen: "The chosen scheme",
  },
  {
    title: "追加投资何时不再划算",
    lead: "不限于当前预算；这里的方案只按回报选出。",
    find: "找出净现值最高的预算",
    peak: (budget, gain) =>
      `预算超过约 ${budget}后，追加投资的回报低于其成本。该预算下方案的净现值为 ${gain}。`,
    all: (budget, gain) => `所有有效的措施都划算，共需 ${budget}，净现值为 ${gain}。`,
    removal: (cost) => `其投资未计入现有树木的清除费用 ${cost}。`,
    unlessRemoval: (budget, cost) =>
      `预算为 ${budget}时回报最高，但清除现有树木需 ${cost}，将抵消其全部收益。`,
    none: "任何预算都无法收回成本。",
    curve: "回报最高的方案",
    chosen: "所选方案",
  },
);

const asked = choiceParam("payoff", ["no", "yes"]);

function verdict({ points, pays_up_to, uncharged_removal: removal }: Schemas["Payoff"]): string {
  const best = points.find(({ budget }) => budget === pays_up_to);
  if (!pays_up_to || !best) return t.none;
  if (removal && removal >= best.net_present_value) return t.unlessRemoval(money(pays_up_to), money(removal));
  const gains = (best === points.at(-1) ? t.all : t.peak)(money(pays_up_to), money(best.net_present_value));
  return removal ? `${gains} ${t.removal(money(removal))}` : gains;
}

function Curve({ payoff, scheme }: { payoff: Schemas["Payoff"]; scheme?: Schemas["AppraisedScheme"] }) {
  const at = { x: "budget", y: "net_present_value" };
  const own = { budget: scheme?.cost, net_present_value: scheme?.figures.net_present_value.value };
  const options: Plot.PlotOptions = {
    marginLeft: 60,
    x: { label: common.budget, labelArrow: false, ticks: 4, tickFormat: money },
    y: {
      label: labelOf("net_present_value"),
      labelArrow: false,
      nice: true,
      ticks: 4,
      tickFormat: money,
      tickSize: 0,
      grid: true,
    },
    marks: [
      Plot.ruleY([0], { stroke: INK }),
      Plot.ruleX([payoff.pays_up_to], { stroke: DANGER, strokeWidth: 1.5, strokeDasharray: "4 3" }),
      Plot.line(payoff.points, { ...at, stroke: ACCENT, strokeWidth: 2.2, marker: "dot" }),
      Plot.dot([own], { ...at, r: 5.5, fill: CONTRAST, stroke: "#fff", strokeWidth: 2 }),
    ],
  };
  return <Chart label={t.title} options={options} />;
}

function Found({ chosen }: { chosen: KnownScheme }) {
  return (
    <RunResult state={appraisalOf([chosen], { payoff: true })}>
      {({ payoff, catalogue }) =>
        payoff && (
          <>
            <Curve payoff={payoff} scheme={catalogue.schemes[0]} />
            <Key
              items={[
                { color: ACCENT, label: t.curve },
                { color: CONTRAST, label: t.chosen, shape: "dot" },
              ]}
            />
            <p>{verdict(payoff)}</p>
            {payoff.pays_up_to > 0 && <SaveForm scheme={{ ...chosen, plan: payoff.plan }} />}
          </>
        )
      }
    </RunResult>
  );
}

export function Payoff({ chosen }: { chosen: KnownScheme }) {
  return (
    <Section title={t.title} lead={t.lead}>
      {asked.value === "no" ? <Ask asked={asked}>{t.find}</Ask> : <Found chosen={chosen} />}
    </Section>
  );
}
