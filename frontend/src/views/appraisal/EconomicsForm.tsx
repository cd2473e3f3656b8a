import { useState } from "preact/hooks";
import { theStudy } from "../../state/study";
import { strings } from "../../text/language";
import { Button } from "../../ui/Button";
import { Form, MoneyField, NumberField } from "../../ui/fields";
import { type Economics, economics, isTrying, triedEconomics } from "./requests";

const t = strings(
  {
    value_of_time: (currency: string) => `An hour's delay, ${currency}`,
    value_per_trip: (currency: string) => `A trip not made, ${currency}`,
    discount_rate: () => "Discount rate, %",
    horizon_years: () => "Horizon, years",
    establishment_years: () => "Years to establish",
    trip_period_hours: () => "Hours that the trips cover",
    apply: "Recalculate",
    reset: "Use the study's values",
    kept: "These stay in the link. To keep them in the study, set them under Study, Inputs.",
  },
  {
    value_of_time: (currency) => `延误一小时（${currency}）`,
    value_per_trip: (currency) => `一次出行受阻（${currency}）`,
    discount_rate: () => "折现率（%）",
    horizon_years: () => "评价期（年）",
    establishment_years: () => "缓苗期（年）",
    trip_period_hours: () => "出行量对应时长（小时）",
    apply: "重新计算",
    reset: "恢复为研究中的取值",
    kept: "这些取值只保存在链接中。如需写入研究，请在“研究”的“输入数据”中设置。",
  },
);

/** Those with no limits are sums of money. */
const FIELDS: { key: keyof Economics; min?: number; max?: number; step?: number; scale?: number }[] = [
  { key: "value_of_time" },
  { key: "value_per_trip" },
  { key: "discount_rate", min: 0, max: 99, scale: 100 },
  { key: "horizon_years", min: 1, max: 200, step: 1 },
  { key: "establishment_years", min: 0, max: 100, step: 1 },
  { key: "trip_period_hours", min: 0.01, max: 8784 },
];

// 0.07 × 100 must show as 7.
const tidy = (value: number) => Number(value.toPrecision(12));

export function EconomicsForm() {
  const { currency, settings } = theStudy();
  const [typed, setTyped] = useState<Partial<Record<keyof Economics, number | null>>>({});
  const shown = (key: keyof Economics, scale = 1) =>
    typed[key] === undefined ? tidy(economics()[key] * scale) : typed[key];

  function use(values: Partial<Economics>) {
    triedEconomics.value = values;
    setTyped({});
  }

  function apply() {
    const values = FIELDS.map(({ key, scale = 1 }) => [key, tidy((shown(key, scale) ?? 0) / scale)] as const);
    use(Object.fromEntries(values.filter(([key, value]) => value !== tidy(settings.economics[key]))));
  }

  return (
    <Form onSubmit={apply}>
      <div class="columns">
        {FIELDS.map(({ key, scale, ...limits }) => {
          const Field = "max" in limits ? NumberField : MoneyField;
          return (
            <Field
              key={key}
              {...limits}
              required
              label={t[key](currency)}
              value={shown(key, scale)}
              onChange={(value) => setTyped((others) => ({ ...others, [key]: value }))}
            />
          );
        })}
      </div>
      <div class="row">
        <Button kind="primary" submit>
          {t.apply}
        </Button>
        {isTrying() && <Button onClick={() => use({})}>{t.reset}</Button>}
      </div>
      <p class="hint">{t.kept}</p>
    </Form>
  );
}
