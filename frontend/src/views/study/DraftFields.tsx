import { theStudy } from "../../state/study";
import { localised, strings } from "../../text/language";
import { Checkbox, MoneyField, NumberField, SelectField, TextField } from "../../ui/fields";
import { type Draft, tidy } from "./draft";

/** In English and Chinese. */
export type Words = [string, string];

/** A field for one value of a draft. It takes a number unless `type` or `options` says otherwise. */
export interface FieldSpec<Key = string> {
  key: Key;
  label: Words;
  hint?: Words;
  type?: "text" | "check" | "percent" | "whole" | "money";
  options?: Record<string, Words>;
  min?: number;
  max?: number;
  optional?: boolean;
}

const t = strings(
  { saved: (value: string) => `Saved: ${value}` },
  { saved: (value) => `已保存的值：${value}` },
);

interface Props<T> {
  draft: Draft<T>;
  specs: FieldSpec<keyof T & string>[];
  /** Widens a few fields to fill their row. */
  fill?: boolean;
}

export function DraftFields<T>({ draft, specs, fill }: Props<T>) {
  return (
    <div class={`columns draft-fields ${fill ? "fill" : ""}`}>
      {specs.map((spec) => (
        <DraftField
          key={spec.key}
          spec={spec}
          value={draft.values[spec.key]}
          saved={draft.saved[spec.key]}
          onChange={(value) => draft.set({ [spec.key]: value } as Partial<T>)}
        />
      ))}
    </div>
  );
}

interface FieldProps {
  spec: FieldSpec;
  value: unknown;
  saved: unknown;
  onChange: (value: unknown) => void;
}

function DraftField({ spec, value, saved, onChange }: FieldProps) {
  const { type, options, min = 0, max } = spec;
  const scale = type === "percent" ? 100 : 1;
  const shown = (stored: unknown) => (typeof stored === "number" ? tidy(stored * scale) : null);
  const optionName = (option: string) => localised(...(options?.[option] ?? [option, option]));
  const unit = type === "percent" ? " (%)" : type === "money" ? ` (${theStudy().currency})` : "";
  const label = localised(...spec.label) + unit;
  // After a conflict, this is where the planner sees what the other one entered.
  const differs = saved !== value && saved !== null && saved !== "";
  const hint = (differs || spec.hint) && (
    <>
      {differs && <div class="saved-value">{t.saved(`${shown(saved) ?? optionName(String(saved))}`)}</div>}
      {spec.hint && localised(...spec.hint)}
    </>
  );
  const shared = { label, hint, onChange, required: !spec.optional };

  if (type === "check") return <Checkbox {...shared} value={Boolean(value)} />;
  if (type === "text") return <TextField {...shared} value={String(value)} />;
  if (type === "money") return <MoneyField {...shared} value={shown(value)} />;
  if (options) {
    const choices = Object.keys(options).map((option) => ({ value: option, label: optionName(option) }));
    return <SelectField {...shared} options={choices} value={String(value)} />;
  }
  return (
    <NumberField
      {...shared}
      min={min}
      max={max ?? (type === "percent" ? 100 : undefined)}
      step={type === "whole" ? 1 : undefined}
      value={shown(value)}
      onChange={(typed) => onChange(typed === null ? null : tidy(typed / scale))}
    />
  );
}
