import { useState } from "preact/hooks";
import { useAction } from "../../state/async";
import { canPlan } from "../../state/service";
import type { Segment } from "../../state/study";
import { common } from "../../text/common";
import { strings } from "../../text/language";
import { Button } from "../../ui/Button";
import { Checkbox, Form, SelectField } from "../../ui/fields";
import { Disclosure } from "../../ui/layout";
import { Failure } from "../../ui/states";
import { saveRule } from "./Refit";
import { allowable, decidable, RULES, ruleNames, ruleOf } from "./ruleOptions";

const t = strings(
  {
    title: (rule: string) => `Rule: ${rule}`,
    label: "What schemes may do here",
    save: "Save the rule",
    again: "The last schemes are then evaluated again under this rule.",
  },
  {
    title: (rule) => `规则：${rule}`,
    label: "方案在此路段可以",
    save: "保存规则",
    again: "保存后将按此规则重新评估上次的方案。",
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
  const save = useAction(() => saveRule(segment, rule));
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
