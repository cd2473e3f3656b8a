import { explanationOf } from "../../state/explanation";
import type { Plan } from "../../state/runs";
import {
  baselineOf,
  chosenBudget,
  chosenSearch,
  type Figures,
  figuresOf,
  type KnownScheme,
} from "../../state/schemes";
import { theStudy } from "../../state/study";
import { costOf, lengthOf, segmentsIn, workOf } from "../../state/works";
import { kilometres, money, number, percent } from "../../text/format";
import { strings } from "../../text/language";
import { ViewLink } from "../../ui/Button";
import { Badge } from "../../ui/layout";
import { Term } from "../../ui/Term";
import { BriefButton } from "../share/BriefButton";
import { stormName } from "../storms/StormList";
import { nearness } from "./bounds";
import { Marks } from "./Summary";
import { ShowRecommended, verdictOnBudget } from "./Verdict";

const t = strings(
  {
    replant: (length: string) => `replanting ${length}`,
    treat: (measure: string, length: string) =>
      /^prun/i.test(measure) ? `pruning ${length}` : `“${measure}” on ${length}`,
    works: (parts: string[], cost: string) =>
      `${new Intl.ListFormat("en").format(parts).replace(/^./, (first) => first.toUpperCase())} costs ${cost} in all`,
    pays: (gain: string, years: number) =>
      `, and pays: it gains ${gain} after its cost, over ${years} years.`,
    loses: (loss: string, years: number) => `, and does not pay: it loses ${loss} over ${years} years.`,
    stop: ".",
    nothing: "It leaves every road as it is.",
    inStorm: " In another ",
    towns: (after: string, before: string) =>
      after === before
        ? `, ${after} ${after === "1" ? "town is" : "towns are"} still cut off.`
        : `, ${after} ${after === "1" ? "town is" : "towns are"} cut off instead of ${before}.`,
    lessTime: (share: string) => ` Over all storms, people are cut off for ${share} less time.`,
    soFar: "So far",
    atMost: (gain: string) => `No scheme can gain over ${gain}`,
    boundTip:
      "An upper limit for any scheme within this budget. The best that can be had lies between this scheme and that limit.",
    over: (amount: string) => `${amount} over budget`,
  },
  {
    replant: (length) => `改种 ${length}`,
    treat: (measure, length) => `${measure} ${length}`,
    works: (parts, cost) => `${parts.join("、")}，总投资 ${cost}`,
    pays: (gain, years) => `，是划算的：${years} 年的净现值为 ${gain}。`,
    loses: (loss, years) => `，并不划算：${years} 年内亏损 ${loss}。`,
    stop: "。",
    nothing: "所有路段维持现状。",
    inStorm: "若再遇 ",
    towns: (after, before) =>
      after === before ? `，仍有 ${after} 个城镇受困。` : `，受困城镇由 ${before} 个变为 ${after} 个。`,
    lessTime: (share) => `按全部风暴计，居民受困时长减少 ${share}。`,
    soFar: "初步结果",
    atMost: (gain) => `净现值上限为 ${gain}`,
    boundTip: "此预算内任何方案的理论上限。实际最优介于本方案与该上限之间。",
    over: (amount) => `超出预算 ${amount}`,
  },
);

function worksSentence(plan: Plan, cost: number, figures?: Figures): string {
  const worked = segmentsIn(plan);
  if (!worked.length) return t.nothing;
  const { measures, settings } = theStudy();
  const replanted = worked.filter((segment) => workOf(plan, segment)?.species);
  const parts = replanted.length ? [t.replant(kilometres(lengthOf(replanted)))] : [];
  for (const measure of measures.filter(({ replants }) => !replants)) {
    const treated = worked.filter((segment) => workOf(plan, segment)?.measure === measure);
    if (treated.length) parts.push(t.treat(measure.label, kilometres(lengthOf(treated))));
  }
  const gain = figures?.net_present_value;
  const value = gain
    ? (gain > 0 ? t.pays : t.loses)(money(Math.abs(gain)), settings.economics.horizon_years)
    : t.stop;
  return t.works(parts, money(cost)) + value;
}

/** What the scheme changes for towns, in a storm that people remember. */
function InAStorm({ scheme }: { scheme: KnownScheme }) {
  const storm = explanationOf(scheme).result?.storm;
  if (!storm || Math.round(storm.towns_cut_off_before) === 0) return null;
  return (
    <>
      {t.inStorm}
      <ViewLink view="storms" changes={{ storm: storm.id, storms: null, trees: "scheme", segment: null }}>
        {stormName(storm)}
      </ViewLink>
      {t.towns(number(storm.towns_cut_off_after), number(storm.towns_cut_off_before))}
    </>
  );
}

/** The chosen scheme in a headline and a sentence, with the way to its brief. */
export function Answer({ scheme }: { scheme: KnownScheme }) {
  const [search, figures, anyVerdict] = [chosenSearch.value, figuresOf(scheme), verdictOnBudget()];
  const verdict = anyVerdict?.scheme.id === scheme.id ? anyVerdict : undefined;
  const recommended = anyVerdict?.scheme ?? search?.schemes.find(({ recommendedFor }) => recommendedFor);
  // The cost of a change by hand is known long before its other figures.
  const cost = figures?.cost ?? costOf(scheme.plan);
  const excess = cost - (chosenBudget.value ?? Infinity) * (1 + 1e-9);
  const hasWorks = Object.keys(scheme.plan).length > 0;
  const bound = verdict && hasWorks ? search?.found?.value_upper_bound : undefined;
  const hoursOf = (of?: Figures) => of?.person_hours_cut_off ?? Number.NaN;
  const timeSaved = 1 - hoursOf(figures) / hoursOf(baselineOf(scheme));
  const isWarning = verdict?.kind === "nothing" || verdict?.kind === "forced";
  return (
    <section class={`answer card tinted stack tight ${isWarning ? "warning" : ""}`} aria-live="polite">
      <div class="row">
        <h2>{verdict?.headline ?? scheme.name}</h2>
        {!verdict && recommended?.id === scheme.id && <Marks marks={["recommended"]} />}
        {search && !search.found?.complete && <Badge tone="warning">{t.soFar}</Badge>}
        {excess > 0 && <Badge tone="bad">{t.over(money(excess))}</Badge>}
      </div>
      <p class={hasWorks ? "sentence" : undefined}>
        {verdict?.kind === "nothing" ? verdict.reason : worksSentence(scheme.plan, cost, figures)}
        {hasWorks && <InAStorm scheme={scheme} />}
        {timeSaved >= 0.005 && t.lessTime(percent(timeSaved))}
      </p>
      <div class="row">
        <BriefButton scheme={scheme} />
        {!!bound && (
          <span class="hint bound">
            <Term tip={`${t.atMost(money(bound))}\n${t.boundTip}`}>
              {nearness(figures?.net_present_value ?? 0, bound) ?? t.atMost(money(bound))}
            </Term>
          </span>
        )}
        {recommended && recommended.id !== scheme.id && <ShowRecommended id={recommended.id} />}
      </div>
    </section>
  );
}
