import { isActive } from "../../state/runs";
import { chosenSearch, recommendsByValue } from "../../state/schemes";
import { money, percent } from "../../text/format";
import { strings } from "../../text/language";
import { ViewLink } from "../../ui/Button";
import { RunProgress } from "../../ui/RunProgress";
import { BudgetForm, OutdatedSearch } from "../schemes/BudgetForm";
import { Verdict } from "../schemes/Verdict";

const t = strings(
  {
    title: "What would a budget buy?",
    cuts: (budget: string, share: string) => `${budget} of works can cut the loss by up to ${share}.`,
    see: "See the schemes",
  },
  {
    title: "一笔预算能带来什么？",
    cuts: (budget, share) => `投入 ${budget}，最多可减少 ${share} 的损失。`,
    see: "查看方案",
  },
);

/** Leads from the risk to the schemes, with what the search has found so far. */
export function NextStep() {
  const search = chosenSearch.value;
  const [leastLoss, today] = [
    search?.schemes.find(({ marks }) => marks.includes("least_loss"))?.figures.expected_loss,
    search?.optimization?.baseline.expected_loss,
  ];
  return (
    <section class="card tinted stack">
      <h2>{t.title}</h2>
      <BudgetForm hideLabel />
      <OutdatedSearch search={search} />
      <Verdict />
      {search && !search.outdated && leastLoss !== undefined && !!today && (
        <p>
          {!recommendsByValue() && `${t.cuts(money(search.budget), percent(1 - leastLoss / today))} `}
          <span class="before">
            <ViewLink view="schemes">{t.see}</ViewLink>
          </span>
        </p>
      )}
      {search && isActive(search.state.run) && <RunProgress state={search.state} />}
    </section>
  );
}
