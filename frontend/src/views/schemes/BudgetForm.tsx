import { useLayoutEffect, useState } from "preact/hooks";
import { useAction } from "../../state/async";
import { go, setParams, viewId } from "../../state/link";
import { isActive, startRun } from "../../state/runs";
import { choiceOfBudget, chosenBudget, type Search, searches } from "../../state/schemes";
import { canPlan } from "../../state/service";
import { common } from "../../text/common";
import { strings } from "../../text/language";
import { Button } from "../../ui/Button";
import { Form, MoneyField } from "../../ui/fields";
import { Failure, Notice } from "../../ui/states";

const t = strings(
  {
    find: "Find schemes",
    example: "Such as 25M or 25,000,000",
    outdated:
      "An earlier release of Windfirm made this search. Today's model may give other figures and better schemes.",
    again: "Search again",
  },
  {
    find: "搜索方案",
    example: "例如 2500万 或 25,000,000",
    outdated: "此搜索由旧版 Windfirm 完成。当前模型可能给出不同的数值和更好的方案。",
    again: "重新搜索",
  },
);

/** Starts the search for a budget, unless today's model has made it. */
export async function searchBudget(budget: number): Promise<void> {
  const known = searches.value.find((search) => search.budget === budget)?.state;
  const isDone = known?.result && !known.run?.outdated;
  if (!isDone && !isActive(known?.run)) await startRun({ kind: "optimize", budgets: [budget] });
}

/** Shows nothing unless the search was made before an upgrade. */
export function OutdatedSearch({ search }: { search?: Search }) {
  const again = useAction(searchBudget);
  if (!search?.outdated) return null;
  return (
    <Notice tone="warning">
      <p>{t.outdated}</p>
      {canPlan.value && (
        <div>
          <Button busy={again.busy} onClick={() => again.start(search.budget)}>
            {t.again}
          </Button>
        </div>
      )}
      <Failure error={again.error} />
    </Notice>
  );
}

export function BudgetForm({ hideLabel }: { hideLabel?: boolean }) {
  const chosen = chosenBudget.value;
  const [budget, setBudget] = useState(chosen);
  useLayoutEffect(() => setBudget(chosen), [chosen]);
  const find = useAction(async () => {
    if (budget === null) return;
    await searchBudget(budget);
    if (viewId.value === "schemes") setParams(choiceOfBudget(budget));
    else go("schemes", { ...choiceOfBudget(budget), segment: null });
  });
  if (!canPlan.value) return null;
  return (
    <Form onSubmit={find.start}>
      <MoneyField
        label={common.budget}
        hideLabel={hideLabel}
        value={budget}
        onChange={setBudget}
        placeholder={t.example}
      >
        <Button submit kind="primary" busy={find.busy}>
          {t.find}
        </Button>
      </MoneyField>
      <Failure error={find.error} />
    </Form>
  );
}
