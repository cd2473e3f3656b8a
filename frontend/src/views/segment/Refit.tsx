import { api, ok } from "../../api/client";
import { useAction } from "../../state/async";
import type { Explained } from "../../state/explanation";
import { go, setParams } from "../../state/link";
import {
  baseScheme,
  choiceOfBudget,
  chosenBudget,
  chosenSearch,
  earlierSearch,
  idBeforeEdit,
} from "../../state/schemes";
import { searchBudget } from "../../state/searching";
import { canPlan } from "../../state/service";
import { editOfStudy, reloadStudies, type Segment } from "../../state/study";
import { strings } from "../../text/language";
import { Button } from "../../ui/Button";
import { Failure } from "../../ui/states";

const t = strings(
  {
    lock: "Lock and refit",
    lockHint: "Keeps these trees as they are, and spends the money elsewhere.",
    include: "Include and refit",
    includeHint: "Does this work anyway, and fits the rest to the budget.",
    lift: "Unlock and refit",
    liftHint: "Lifts the rule on this road, and searches again.",
  },
  {
    lock: "锁定并重新优化",
    lockHint: "保留此路段现有树木，把资金用于别处。",
    include: "纳入并重新优化",
    includeHint: "仍实施此工程，其余路段按预算重新安排。",
    lift: "解除锁定并重新优化",
    liftHint: "取消此路段的规则，并重新搜索。",
  },
);

type Rule = Partial<Pick<Segment, "locked" | "decided" | "allowed">>;

export async function saveRule({ id }: Segment, rule: Rule): Promise<void> {
  const body = { segments: { [id]: rule } };
  await ok(api.PATCH("/api/v1/studies/{study_id}/segments", { ...editOfStudy(), body }));
  // The budget outlives the searches, ready for the next one.
  setParams({ budget: String(chosenBudget.value ?? "") });
  await reloadStudies();
}

/** What overrules the scheme on a segment. */
function overruling(segment: Segment, explained?: Explained) {
  if (segment.locked || segment.decided)
    return { label: t.lift, hint: t.liftHint, rule: { locked: false, decided: null } };
  if (explained?.in_scheme) return { label: t.lock, hint: t.lockHint, rule: { locked: true } };
  const decided = explained?.work;
  return decided ? { label: t.include, hint: t.includeHint, rule: { decided } } : undefined;
}

/** Overrules the scheme on a segment, searches the budget again, and compares the result with the scheme in hand. */
export function Refit({ segment, explained }: { segment: Segment; explained?: Explained }) {
  const [budget, offer] = [chosenBudget.value, overruling(segment, explained)];
  const refit = useAction(async () => {
    if (budget === null || !offer) return;
    const [like, inHand] = [chosenSearch.value ?? earlierSearch.value, baseScheme.value];
    const versus = inHand && (inHand.savedId ? inHand.id : idBeforeEdit(inHand.id));
    await saveRule(segment, offer.rule);
    await searchBudget(budget, like);
    go("schemes", { ...choiceOfBudget(budget), show: "compare", versus: versus ?? null });
  });
  if (!canPlan.value || budget === null || !offer) return null;
  return (
    <div class="stack tight">
      <Button icon="lock" busy={refit.busy} onClick={refit.start}>
        {offer.label}
      </Button>
      <p class="hint">{offer.hint}</p>
      <Failure error={refit.error} />
    </div>
  );
}
