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
  },
  { from: (before) => `现状 ${before}`, error: (error) => `随机抽样的标准误：± ${error}。` },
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
  return (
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
  );
}
