import { useState } from "preact/hooks";
import { canPlan } from "../../state/service";
import { type Measure, theStudy } from "../../state/study";
import { common } from "../../text/common";
import { list, metres, number, signedPercent } from "../../text/format";
import { strings } from "../../text/language";
import { Button } from "../../ui/Button";
import { EditCard } from "../../ui/EditCard";
import { Section } from "../../ui/layout";
import { type Column, Table } from "../../ui/Table";
import { MeasureForm } from "./MeasureForm";
import { partNames } from "./parts";

const t = strings(
  {
    lead: (currency: string) =>
      `What a scheme may do besides plain replanting, which is always offered. Money is per tree, in ${currency}.`,
    add: "Add a measure",
    paid: "Paid",
    once: "Once",
    every: (years: number) => (years === 1 ? "Every year" : `Every ${years} years`),
    effect: "Effect",
    replants: "new trees",
    wind: (change: string) => `wind withstood ${change}`,
    height: (change: string) => `height ${change}`,
    back: (distance: string) => `${distance} farther back`,
  },
  {
    lead: (currency) => `除始终可选的更换树种外，方案还可采取的措施。金额按每株计，单位为 ${currency}。`,
    add: "添加措施",
    paid: "支付频率",
    once: "一次",
    every: (years) => `每 ${years} 年`,
    effect: "效果",
    replants: "更换树木",
    wind: (change) => `抗风能力 ${change}`,
    height: (change) => `树高 ${change}`,
    back: (distance) => `后退 ${distance}`,
  },
);

function effectOf({ replants, wind_factor, height_factor, added_setback_m }: Measure): string {
  const effects = [
    replants && t.replants,
    wind_factor !== 1 && t.wind(signedPercent(wind_factor - 1, 1)),
    height_factor !== 1 && t.height(signedPercent(height_factor - 1, 1)),
    added_setback_m > 0 && t.back(metres(added_setback_m)),
  ];
  return list(effects.filter((effect) => effect !== false));
}

const columns = (): Column<Measure>[] => [
  { key: "name", title: common.name, cell: ({ label }) => label },
  { key: "effect", title: t.effect, cell: effectOf },
  { key: "paid", title: t.paid, cell: ({ every_years }) => (every_years ? t.every(every_years) : t.once) },
  { key: "cost", title: common.cost, numeric: true, cell: ({ cost_per_tree }) => number(cost_per_tree, 2) },
];

export function Measures() {
  const rows = theStudy().measures.filter(({ built_in }) => !built_in);
  // Null closes the form, and the empty id opens it for a new measure.
  const [openId, setOpenId] = useState<string | null>(null);
  const open = rows.find(({ id }) => id === openId);
  const add = (
    <Button icon="plus" onClick={() => setOpenId("")}>
      {t.add}
    </Button>
  );
  return (
    <Section title={partNames.measures} lead={t.lead(theStudy().currency)} action={canPlan.value && add}>
      {(open || openId === "") && (
        <EditCard key={openId} title={open?.label ?? t.add} onClose={() => setOpenId(null)}>
          <MeasureForm measure={open} onSaved={setOpenId} />
        </EditCard>
      )}
      {rows.length > 0 && (
        <Table
          label={partNames.measures}
          columns={columns()}
          rows={rows}
          rowKey={({ id }) => id}
          selected={openId}
          onSelect={({ id }) => setOpenId(id)}
        />
      )}
    </Section>
  );
}
