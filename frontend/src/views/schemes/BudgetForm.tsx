import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { useAction } from "../../state/async";
import { setParams } from "../../state/link";
import { budgetWanted, choiceOfBudget, chosenBudget, chosenScheme, type Search } from "../../state/schemes";
import { searchBudget } from "../../state/searching";
import { canPlan } from "../../state/service";
import { common } from "../../text/common";
import { strings } from "../../text/language";
import { Button } from "../../ui/Button";
import { Form, MoneyField } from "../../ui/fields";
import { Failure, Notice } from "../../ui/states";

const t = strings(
  {
    find: "Find schemes",
    example: "Such as 25M",
    outdated:
      "An earlier release of Windfirm made this search. Today's model may give other figures and better schemes.",
    again: "Search again",
  },
  {
    find: "搜索方案",
    example: "例如 2500万",
    outdated: "此搜索由旧版 Windfirm 完成。当前模型可能给出不同的数值和更好的方案。",
    again: "重新搜索",
  },
);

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

export function BudgetForm() {
  const chosen = chosenBudget.value;
  const [budget, setBudget] = useState(chosen);
  useLayoutEffect(() => setBudget(chosen), [chosen]);
  const host = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (budgetWanted.value) host.current?.querySelector("input")?.focus();
    budgetWanted.value = false;
  }, [budgetWanted.value]);
  const find = useAction(async () => {
    if (budget === null) return;
    await searchBudget(budget);
    setParams(choiceOfBudget(budget));
  });
  if (!canPlan.value) return null;
  return (
    <div ref={host} class="budget-form">
      <Form onSubmit={find.start}>
        <MoneyField label={common.budget} value={budget} onChange={setBudget} placeholder={t.example}>
          <Button
            submit
            kind={chosenScheme.value && budget === chosen ? "secondary" : "primary"}
            busy={find.busy}
          >
            {t.find}
          </Button>
        </MoneyField>
        <Failure error={find.error} />
      </Form>
    </div>
  );
}
