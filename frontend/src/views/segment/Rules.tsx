import { useState } from "preact/hooks";
import { api, ok } from "../../api/client";
import { useAction } from "../../state/async";
import { setParams } from "../../state/link";
import { chosenBudget } from "../../state/schemes";
import { canPlan } from "../../state/service";
import { editOfStudy, reloadStudies, type Segment } from "../../state/study";
import { common } from "../../text/common";
import { strings } from "../../text/language";
import { Button } from "../../ui/Button";
import { Checkbox, Form, SelectField } from "../../ui/fields";
import { Disclosure } from "../../ui/layout";
import { Failure } from "../../ui/states";
import { allowable, decidable, RULES, ruleNames, ruleOf } from "./ruleOptions";

const t = strings(
  {
    title: (rule: string) => `Rule: ${rule}`,
    label: "What schemes may do here",
    save: "Save the rule",
    again: "A rule changes the study, so schemes must be searched for again.",
  },
  {
    title: (rule) => `规则：${rule}`,
    label: "方案在此路段可以",
    save: "保存规则",
    again: "修改规则会改变研究，需要重新搜索方案。",
  },
);

/** Locks a segment, or limits what the search may do on it. */
export function Rules({ segment }: { segment: Segment }) {
  const works = decidable(segment);
  const [kind, setKind] = useState(ruleOf(segment));
  const [allowed, setAllowed] = useState(segment.allowed ?? []);
  const [decided, setDecided] = useState(segment.decided ?? works[0]?.value ?? "");
  const rule = {
    locked: kind === "locked",
    allowed: kind === "allowed" ? allowed : null,
    decided: kind === "decided" ? decided : null,
  };
  const saved = { locked: segment.locked, allowed: segment.allowed, decided: segment.decided };
  const canSave = JSON.stringify(rule) !== JSON.stringify(saved) && rule.allowed?.length !== 0;
  const save = useAction(async () => {
    const body = { segments: { [segment.id]: rule } };
    await ok(api.PATCH("/api/v1/studies/{study_id}/segments", { ...editOfStudy(), body }));
    // The budget outlives the searches, ready for the next one.
    setParams({ budget: String(chosenBudget.value ?? "") });
    await reloadStudies();
  });
  const disabled = !canPlan.value;
  const kinds = RULES.slice(0, works.length ? undefined : 2).map((value) => ({
    value,
    label: ruleNames[value],
  }));

  return (
    <Disclosure title={t.title(ruleNames[ruleOf(segment)])}>
      <Form onSubmit={save.start}>
        <SelectField label={t.label} value={kind} options={kinds} onChange={setKind} disabled={disabled} />
        {kind === "decided" && (
          <SelectField
            label={common.work}
            value={decided}
            options={works}
            onChange={setDecided}
            disabled={disabled}
          />
        )}
        {kind === "allowed" && (
          <div>
            {allowable(segment).map(({ value, label }) => (
              <Checkbox
                key={value}
                {...{ label, disabled }}
                value={allowed.includes(value)}
                onChange={(on) => setAllowed(on ? [...allowed, value] : allowed.filter((id) => id !== value))}
              />
            ))}
          </div>
        )}
        {canSave && (
          <>
            <p class="hint">{t.again}</p>
            <Button submit kind="primary" busy={save.busy}>
              {t.save}
            </Button>
          </>
        )}
        <Failure error={save.error} />
      </Form>
    </Disclosure>
  );
}
