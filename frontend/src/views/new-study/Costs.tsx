import { useState } from "preact/hooks";
import { parseMoney, price } from "../../text/format";
import { locale, localised, strings } from "../../text/language";
import { moneyFault, SelectField, TextField } from "../../ui/fields";
import { Section } from "../../ui/layout";
import { choices, choose, lastGood, preview } from "./draft";
import { SpeciesField } from "./SpeciesField";

const t = strings(
  {
    title: "Money and trees",
    lead: (place: string) =>
      `${place}: the figures in grey are rough, model-estimated guesses. Enter your own if you can.`,
    currency: "Currency",
    another: "Another…",
    code: "Its code",
    planting_cost: "Planting a tree",
    removal_cost: "Removing a tree",
    value_of_time: "An hour of delay",
    scaled: "For a typical tree, and for one trip. Other prices are scaled from these.",
    own: "Your species table keeps its prices, which are taken to be in this currency.",
    main: "Main species",
    mainHint: "It stands wherever the species is not known.",
  },
  {
    title: "费用与树种",
    lead: (place) => `${place}：灰色数字为模型的粗略估计，请尽量填入本单位的数值。`,
    currency: "币种",
    another: "其他…",
    code: "货币代码",
    planting_cost: "种植一株树",
    removal_cost: "清除一株树",
    value_of_time: "延误一小时",
    scaled: "按一株普通树木、一次出行计。其他价格据此按比例推算。",
    own: "树种表中的价格保持不变，视为以此币种计。",
    main: "主要树种",
    mainHint: "树种不明的树木均按此树种计。",
  },
);

const COSTS = ["planting_cost", "removal_cost", "value_of_time"] as const;

/** The currency, three costs and the main species: suggested from the place, until the planner says otherwise. */
export function Costs() {
  const [made, chosen] = [lastGood.value, choices.value];
  const files = Object.values(preview.value?.files ?? {});
  const hasOwnPrices = files.includes("species");
  if (!made?.costs) {
    // The currency may be just what stands in the way of a planner's own prices.
    return hasOwnPrices || files.includes("measures") ? <CodeField label={t.currency} /> : null;
  }
  const { costs } = made;
  const currency = chosen.currency?.toUpperCase() ?? costs.currency;
  const asked = COSTS.filter((name) => !hasOwnPrices || name === "value_of_time" || chosen[name]);
  return (
    <Section title={t.title} lead={t.lead(localised(costs.place, costs.local_place))}>
      <Currency known={made.currencies} value={currency} />
      <div class="stack tight">
        <div class="local-costs">
          {asked.map((name) => (
            <Cost key={name} {...{ name, currency }} suggested={price(costs[name], costs.currency)} />
          ))}
        </div>
        <p class="hint">{hasOwnPrices ? t.own : t.scaled}</p>
      </div>
      <SpeciesField
        label={t.main}
        hint={t.mainHint}
        species={made.species}
        value={chosen.main_species ?? made.main_species ?? ""}
        onChange={(main_species) => choose({ main_species })}
      />
    </Section>
  );
}

function Currency({ known, value }: { known: string[]; value: string }) {
  const [wantsAnother, setWantsAnother] = useState(false);
  const isAnother = wantsAnother || !known.includes(value);
  const names = new Intl.DisplayNames(locale.value, { type: "currency" });
  const options = known.map((code) => ({ value: code, label: `${code} · ${names.of(code)}` }));
  function change(currency: string) {
    setWantsAnother(!currency);
    if (currency) choose({ currency });
  }
  return (
    <>
      <SelectField
        label={t.currency}
        value={isAnother ? "" : value}
        options={[...options, { value: "", label: t.another }]}
        onChange={change}
      />
      {isAnother && <CodeField label={t.code} />}
    </>
  );
}

const CodeField = ({ label }: { label: string }) => (
  <TextField
    label={label}
    maxLength={20}
    value={choices.value.currency ?? ""}
    onChange={(text) => choose({ currency: text.trim().toUpperCase() || undefined })}
  />
);

/** The service gets the text as typed, so that a sum in another currency stops the study from being made. */
function Cost(props: { name: (typeof COSTS)[number]; currency: string; suggested: string }) {
  const { name, currency, suggested } = props;
  const text = String(choices.value[name] ?? "");
  const amount = parseMoney(text, currency);
  return (
    <TextField
      hint={amount !== null && text !== String(amount) && price(amount, currency)}
      label={t[name]}
      placeholder={suggested}
      maxLength={30}
      error={text && amount === null ? moneyFault(text, currency) : undefined}
      value={text}
      onChange={(typed) => choose({ [name]: typed.trim() ? typed : undefined })}
    />
  );
}
