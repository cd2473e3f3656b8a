import { costOf, lengthOf, replantedBy } from "../../state/replanting";
import { evaluationOf } from "../../state/runs";
import { chosenBudget, figuresOf, type KnownScheme, type Mark, searches } from "../../state/schemes";
import { kilometres, money, number } from "../../text/format";
import { strings } from "../../text/language";
import { FigureStats } from "../../ui/FigureStats";
import { Badge } from "../../ui/layout";
import { RunProgress } from "../../ui/RunProgress";
import { markNames } from "../../ui/SchemePicker";

const t = strings(
  {
    replants: (count: number, length: string, cost: string) =>
      `Replants ${number(count)} ${count === 1 ? "segment" : "segments"}, ${length}, for ${cost}.`,
    nothing: "Replants nothing.",
    over: (amount: string) => `${amount} over budget`,
  },
  {
    replants: (count, length, cost) => `更新 ${number(count)} 个路段，共 ${length}，投资 ${cost}。`,
    nothing: "不更新任何路段。",
    over: (amount) => `超出预算 ${amount}`,
  },
);

export function Marks({ marks }: { marks: Mark[] }) {
  return marks.map((mark) => (
    <Badge key={mark} tone={mark === "recommended" ? "good" : undefined}>
      {markNames[mark]}
    </Badge>
  ));
}

/** What a scheme does, what it costs, and what it buys. */
export function Summary({ scheme }: { scheme: KnownScheme }) {
  const figures = figuresOf(scheme);
  // The roads as planted must come from the same model as the scheme's own figures.
  const search = scheme.outdated
    ? searches.value.find(({ schemes }) => schemes.some((found) => found.figures === figures))
    : searches.value.find(({ outdated, optimization }) => optimization && !outdated);
  const baseline = search?.optimization?.baseline ?? evaluationOf().result;
  const replanted = replantedBy(scheme.plan);
  // The cost of a change by hand is known long before its other figures.
  const cost = figures?.cost ?? costOf(scheme.plan);
  const excess = cost - (chosenBudget.value ?? Infinity) * (1 + 1e-9);
  return (
    <section class="card stack" aria-label={scheme.name} aria-live="polite">
      <div>
        <div class="row">
          <h2>{scheme.name}</h2>
          <Marks marks={scheme.marks} />
          {excess > 0 && <Badge tone="bad">{t.over(money(excess))}</Badge>}
        </div>
        <p class="hint">
          {replanted.length
            ? t.replants(replanted.length, kilometres(lengthOf(replanted)), money(cost))
            : t.nothing}
        </p>
      </div>
      <FigureStats figures={figures} baseline={baseline} />
      {!figures && <RunProgress state={evaluationOf(scheme.plan)} />}
    </section>
  );
}
