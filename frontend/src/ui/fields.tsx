/** Form controls. Each has a label, takes `value`, and calls `onChange` with the new value. */
import type { ComponentChildren } from "preact";
import { useId, useState } from "preact/hooks";
import { currency, exactMoney, isOtherMoney, money, number, parseMoney } from "../text/format";
import { strings } from "../text/language";

const t = strings(
  {
    notMoney: "Write an amount, such as 25M or 25,000,000.",
    otherMoney: (code: string) => `Give it in ${code}, the study's currency.`,
  },
  {
    notMoney: "请输入金额，例如 2500万 或 25,000,000。",
    otherMoney: (code) => `请按本研究的币种 ${code} 填写。`,
  },
);

interface Labelled {
  label: string;
  /** Keeps the label for screen readers only, as in a table's cell. */
  hideLabel?: boolean;
  hint?: ComponentChildren;
  error?: string;
  disabled?: boolean;
}

interface Control<T> extends Labelled {
  value: T;
  onChange: (value: T) => void;
}

interface Wiring {
  id: string;
  disabled?: boolean;
  "aria-describedby"?: string;
  "aria-invalid"?: boolean;
}

export function Field(props: Labelled & { children: (wiring: Wiring) => ComponentChildren }) {
  const id = useId();
  const note = props.error || props.hint;
  return (
    <div class="field">
      <label for={id} class={props.hideLabel ? "visually-hidden" : undefined}>
        {props.label}
      </label>
      {props.children({
        id,
        disabled: props.disabled,
        "aria-describedby": note ? `${id}-note` : undefined,
        "aria-invalid": props.error ? true : undefined,
      })}
      {note && (
        <div
          id={`${id}-note`}
          class={props.error ? "field-error" : "hint"}
          role={props.error ? "alert" : undefined}
        >
          {note}
        </div>
      )}
    </div>
  );
}

interface TextProps extends Control<string> {
  type?: "text" | "password" | "search" | "url";
  placeholder?: string;
  autoComplete?: string;
  required?: boolean;
  maxLength?: number;
}

export function TextField(props: TextProps) {
  const { value, placeholder, required, maxLength, autoComplete = "off" } = props;
  return (
    <Field {...props}>
      {(wiring) => (
        <input
          {...wiring}
          {...{ value, placeholder, required, maxLength, autoComplete }}
          type={(props.type ?? "text") as "text"}
          onInput={(event) => props.onChange(event.currentTarget.value)}
        />
      )}
    </Field>
  );
}

interface NumberProps extends Control<number | null> {
  min?: number;
  max?: number;
  step?: number;
  /** The value that an empty field stands for. */
  placeholder?: number;
  required?: boolean;
}

/** Null stands for an empty field. */
export function NumberField(props: NumberProps) {
  const { min, max, required, step = "any" } = props;
  // What was typed stays while it means the same, so that "0.0" can go on to "0.05".
  const [typed, setTyped] = useState("");
  const read = (text: string) => (text === "" ? null : Number(text));
  return (
    <Field {...props}>
      {(wiring) => (
        <input
          {...wiring}
          {...{ min, max, step, required }}
          type="number"
          placeholder={props.placeholder?.toString()}
          value={read(typed) === props.value ? typed : (props.value ?? "")}
          onInput={({ currentTarget }) => {
            setTyped(currentTarget.value);
            props.onChange(read(currentTarget.value));
          }}
        />
      )}
    </Field>
  );
}

/** Why some text is not an amount in this currency. */
export const moneyFault = (text: string, code = currency.value) =>
  isOtherMoney(text, code) ? t.otherMoney(code) : t.notMoney;

/** Takes 25M, 2500万 or 25,000,000. Null stands for text that is no amount. `children` sit beside the field. */
export function MoneyField(
  props: Control<number | null> & { placeholder?: string; children?: ComponentChildren },
) {
  const { value } = props;
  const [typed, setTyped] = useState("");
  const written = value === null ? "" : parseMoney(money(value)) === value ? money(value) : number(value, 2);
  const text = parseMoney(typed) === value ? typed : written;
  const error = props.error ?? (text && value === null ? moneyFault(text) : undefined);
  return (
    <Field
      {...props}
      error={error}
      hint={props.hint ?? (value !== null && text !== written && exactMoney(value))}
    >
      {(wiring) => (
        <div class="row joined">
          <input
            {...wiring}
            // Its form may not be sent with no amount, which an edit would take for the default.
            ref={(input) => input?.setCustomValidity(value === null ? (error ?? "") : "")}
            type="text"
            autoComplete="off"
            required
            placeholder={props.placeholder}
            value={text}
            onInput={({ currentTarget }) => {
              setTyped(currentTarget.value);
              props.onChange(parseMoney(currentTarget.value));
            }}
          />
          {props.children}
        </div>
      )}
    </Field>
  );
}

export interface Option<T> {
  value: T;
  label: string;
}

export function SelectField<T extends string>(props: Control<T> & { options: Option<T>[] }) {
  return (
    <Field {...props}>
      {(wiring) => (
        <select
          {...wiring}
          value={props.value}
          onChange={(event) => props.onChange(event.currentTarget.value as T)}
        >
          {props.options.map(({ value, label }) => (
            <option key={value} value={value}>
              {label}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

export function Checkbox({ label, hideLabel, value, disabled, onChange }: Control<boolean>) {
  return (
    <label class="checkbox">
      <input
        type="checkbox"
        checked={value}
        disabled={disabled}
        onChange={(event) => onChange(event.currentTarget.checked)}
      />
      <span class={hideLabel ? "visually-hidden" : undefined}>{label}</span>
    </label>
  );
}

/** A few choices side by side: joined, or as chips that wrap. */
export function Segmented<T extends string>(props: Control<T> & { options: Option<T>[]; chips?: boolean }) {
  const name = useId();
  return (
    <fieldset class="field" disabled={props.disabled}>
      <legend class={props.hideLabel ? "visually-hidden" : undefined}>{props.label}</legend>
      <div class={props.chips ? "choices chips" : "choices segmented"}>
        {props.options.map(({ value, label }) => (
          <label key={value}>
            <input
              type="radio"
              name={name}
              checked={value === props.value}
              onChange={() => props.onChange(value)}
            />
            {label}
          </label>
        ))}
      </div>
      {props.hint && <div class="hint">{props.hint}</div>}
    </fieldset>
  );
}

export function Form({ onSubmit, children }: { onSubmit: () => void; children: ComponentChildren }) {
  return (
    <form
      class="stack"
      onSubmit={(event) => {
        event.preventDefault();
        onSubmit();
      }}
    >
      {children}
    </form>
  );
}
