import { Checkbox, type Option } from "../../ui/fields";

interface Props {
  label: string;
  hint?: string;
  options: Option<string>[];
  value: readonly string[];
  onChange: (values: string[]) => void;
}

/** Any number of the options. */
export function ManyChoices({ label, hint, options, value: chosen, onChange }: Props) {
  return (
    <fieldset class="field">
      <legend>{label}</legend>
      <div class="columns species-choice">
        {options.map(({ value, label }) => (
          <Checkbox
            key={value}
            label={label}
            value={chosen.includes(value)}
            onChange={(isChosen) =>
              onChange(isChosen ? [...chosen, value] : chosen.filter((other) => other !== value))
            }
          />
        ))}
      </div>
      {hint && <div class="hint">{hint}</div>}
    </fieldset>
  );
}
