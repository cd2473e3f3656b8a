import type { Figures } from "../state/schemes";
import { type FigureName, figure, mainFigures } from "../text/figures";
import { percent, signedPercent } from "../text/format";
import { strings } from "../text/language";
import { Badge, Stat, Stats } from "./layout";
import { Term } from "./Term";

const t = strings(
  {
    from: (before: string) => `from ${before}`,
    error: (error: string) => `Standard error, from the draws of chance: ± ${error}.`,
    unlike:
      "Trips possible counts only the worst storms, before any road is cleared. The other figures are means over all storms, most of which are mild.",
  },
  {
    from: (before) => `现状 ${before}`,
    error: (error) => `随机抽样的标准误：± ${error}。`,
    unlike: "可完成出行只统计最严重的风暴，且为抢修之前。其余指标是全部风暴的平均值，而多数风暴较弱。",
  },
);

/** Empty where the figure is exact. */
function errorOf(name: FigureName, figures?: Figures): string {
  const [error, { format, moreIsBetter }] = [figures?.standard_errors?.[name], figure(name)];
  if (!error || error < 1e-9) return "";
  return moreIsBetter ? percent(Math.max(error, 1e-4), 2) : format(Number(error.toPrecision(1)));
}

export function FigureLabel({ name, figures }: { name: FigureName; figures?: Figures }) {
  const [{ label, tip }, error] = [figure(name), errorOf(name, figures)];
  return <Term tip={error ? `${tip}\n${t.error(error)}` : tip}>{label}</Term>;
}

function Change({ name, value, before }: { name: FigureName; value: number; before: number }) {
  const { format, moreIsBetter } = figure(name);
  const change = value / before - 1;
  // A percentage of a percentage would mislead, so shares only say where they came from.
  if (moreIsBetter || !(Math.abs(change) >= 0.005))
    return <span class="before">{t.from(format(before))}</span>;
  return <Badge tone={change < 0 ? "good" : "bad"}>{signedPercent(change)}</Badge>;
}

/** The main figures, each against the roads as planted if `baseline` is given. */
export function FigureStats({ figures, baseline }: { figures?: Figures; baseline?: Figures }) {
  const seemsAtOdds =
    figures && (figures.worst_storms_served_share < 0.1 || mainFigures().includes("recovery_efficiency"));
  return (
    <>
      <Stats>
        {mainFigures().map((name) => {
          const { of, format } = figure(name);
          if (figures && Number.isNaN(of(figures))) return null;
          const error = errorOf(name, figures);
          return (
            <Stat
              key={name}
              label={<FigureLabel name={name} figures={figures} />}
              value={figures ? format(of(figures)) : "…"}
              note={
                figures && baseline ? (
                  <Change name={name} value={of(figures)} before={of(baseline)} />
                ) : (
                  error && `± ${error}`
                )
              }
            />
          );
        })}
      </Stats>
      {seemsAtOdds && <p class="hint">{t.unlike}</p>}
    </>
  );
}
