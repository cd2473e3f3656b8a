import {
  chooseScheme,
  chosenBudget,
  chosenScheme,
  chosenSearch,
  currentSchemes,
  recommendsByValue,
} from "../../state/schemes";
import { theStudy } from "../../state/study";
import { type Advice, adviceOn, recommendedWithin } from "../../state/verdict";
import { money } from "../../text/format";
import { strings } from "../../text/language";
import { Button } from "../../ui/Button";
import { Notice } from "../../ui/states";

interface Amounts {
  cost: string;
  budget: string;
  gain: string;
  years: number;
}

const advice = strings<Record<Advice, (amounts: Amounts) => [headline: string, reason: string]>>(
  {
    nothing: ({ budget }) => ["Spend nothing.", `No scheme found within ${budget} clearly repays its cost.`],
    forced: ({ cost, gain, years }) => [
      `Spend ${cost}.`,
      `The works already decided do not pay. This scheme loses least: ${gain} over ${years} years.`,
    ],
    less: ({ cost, budget, gain, years }) => [
      `Spend less: ${cost} of the ${budget}.`,
      `That is expected to gain ${gain} after its cost, over ${years} years. No dearer scheme found clearly gains more.`,
    ],
    spend: ({ cost, budget, gain, years }) => [
      cost === budget ? `Spend the whole ${budget}.` : `Spend ${cost} of the ${budget}.`,
      `That is expected to gain ${gain} after its cost, over ${years} years.`,
    ],
  },
  {
    nothing: ({ budget }) => ["建议不投入。", `在 ${budget}预算内，未找到明显能收回成本的方案。`],
    forced: ({ cost, gain, years }) => [
      `建议投入 ${cost}。`,
      `已确定的工程并不划算。此方案亏损最小，${years} 年内为 ${gain}。`,
    ],
    less: ({ cost, budget, gain, years }) => [
      `建议少投入：${budget}预算只用 ${cost}。`,
      `预计 ${years} 年的净现值为 ${gain}。未找到投资更多而净现值明显更高的方案。`,
    ],
    spend: ({ cost, budget, gain, years }) => [
      cost === budget ? `建议用足 ${budget}预算。` : `建议从 ${budget}预算中投入 ${cost}。`,
      `预计 ${years} 年的净现值为 ${gain}。`,
    ],
  },
);

const t = strings({ show: "Show the recommended" }, { show: "查看推荐方案" });

/** What to spend of the chosen budget, and on which scheme. Nothing until that is settled, or where no value decides. */
export function verdictOnBudget() {
  const [budget, search] = [chosenBudget.value, chosenSearch.value];
  if (!budget || !recommendsByValue() || (search && !search.found?.complete)) return undefined;
  const scheme = recommendedWithin(currentSchemes.value, budget);
  if (!scheme || budget < (search?.optimization?.cheapest_step_cost ?? 0)) return undefined;
  const kind = adviceOn(scheme.figures, budget, Object.keys(scheme.plan).length > 0);
  const [headline, reason] = advice[kind]({
    cost: money(scheme.figures.cost),
    budget: money(budget),
    gain: money(Math.abs(scheme.figures.net_present_value ?? 0)),
    years: theStudy().settings.economics.horizon_years,
  });
  return { scheme, kind, headline, reason };
}

export function ShowRecommended({ id }: { id: string }) {
  return (
    <Button kind="quiet" onClick={() => chooseScheme(id)}>
      {t.show}
    </Button>
  );
}

export function Verdict() {
  const verdict = verdictOnBudget();
  if (!verdict) return null;
  const { scheme, kind, headline, reason } = verdict;
  return (
    <Notice tone={kind === "nothing" || kind === "forced" ? "warning" : "success"}>
      <strong>{headline}</strong>
      <p>{reason}</p>
      {chosenScheme.value?.id !== scheme.id && (
        <div>
          <ShowRecommended id={scheme.id} />
        </div>
      )}
    </Notice>
  );
}
