import { locale, localised } from "../../text/language";
import { type Option, SelectField } from "../../ui/fields";
import type { Preview } from "./draft";

interface Props {
  label: string;
  hideLabel?: boolean;
  hint?: string;
  species: Preview["species"];
  /** Choices that come before the species. */
  first?: Option<string>[];
  value: string;
  onChange: (id: string) => void;
}

/** The Latin name goes with each, since common names differ from coast to coast. */
export function SpeciesField({ species, first = [], ...field }: Props) {
  const { compare } = new Intl.Collator(locale.value);
  const options = species
    .map(({ id, name, local_name, latin_name }) => ({
      value: id,
      label: [localised(name, local_name), latin_name].filter(Boolean).join(" · "),
    }))
    .sort((a, b) => compare(a.label, b.label));
  return <SelectField {...field} options={[...first, ...options]} />;
}
