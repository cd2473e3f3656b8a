import type { Schemas } from "../../api/client";
import type { Plan } from "../../state/runs";
import { chooseScheme, type KnownScheme } from "../../state/schemes";
import { workOf } from "../../state/works";
import { common } from "../../text/common";
import { money, number } from "../../text/format";
import { strings } from "../../text/language";
import { Disclosure, Section, Stat, Stats } from "../../ui/layout";
import { RunResult } from "../../ui/RunProgress";
import { Notice } from "../../ui/states";
import { type Column, Table } from "../../ui/Table";
import { Term } from "../../ui/Term";
import { SchemeScene } from "../schemes/SchemeScene";
import { Marks } from "../schemes/Summary";
import { AppraisalPage, AssumedValues, WorkbookButton } from "./AppraisalPage";
import { BadYears } from "./BadYears";
import { EconomicsForm } from "./EconomicsForm";
import { EstimateTable } from "./EstimateTable";
import { labelOf, written } from "./estimates";
import { Payoff } from "./Payoff";
import { type Appraisal, appraisalOf, type Field, isTrying, withRivals } from "./requests";

const t = strings(
  {
    title: "Does it pay?",
    lead: "What the scheme saves in trees, time and trips, against what it costs.",
    yes: (cost: string) => `It pays: its benefits are worth more than the ${cost} that it costs.`,
    no: (cost: string) => `It does not pay: its benefits are worth less than the ${cost} that it costs.`,
    unclear: (cost: string) =>
      `Too close to call: its benefits may or may not cover the ${cost} that it costs.`,
    basis: (first: number, last: number, rate: string) =>
      `New trees help from year ${first}, once established, to year ${last}, discounted at ${rate}% a year.`,
    net_present_value: "Net present value: discounted benefits less the cost.",
    benefit_cost_ratio: "Benefit-cost ratio: discounted benefits over the cost.",
    payback_years: "The year in which discounted benefits pass the cost. Never: not within the horizon.",
    benefit_per_year:
      "Avoided tree loss, delay and lost trips in an average year, once the trees are established.",
    removal: (cost: string) =>
      `That counts ${cost} for removing the standing trees, which this study's budget and the figures below leave out.`,
    expected: (gain: string) => `It is expected to gain ${gain}, but these storms are too few to be sure.`,
    nothing: "This scheme spends nothing, and so gains nothing.",
    early: "Works that plant nothing help from the first year.",
    whole: (years: number, rate: string) =>
      `Costs and benefits count for ${years} years, discounted at ${rate}% a year.`,
    values: "Try other values",
    sources: "Where the benefit comes from",
    worth: "Worth",
    delay: (hours: string) =>
      `Trips are counted per ${hours} hours. Delay is known only while every trip can be made, so it can rise when lost trips become slow ones.`,
    rivals: "The schemes of this budget",
  },
  {
    title: "是否划算？",
    lead: "将方案减少的树木、时间和出行损失与其投资相比较。",
    yes: (cost) => `划算：效益高于 ${cost}的投资。`,
    no: (cost) => `不划算：效益低于 ${cost}的投资。`,
    unclear: (cost) => `难以判断：效益未必能覆盖 ${cost}的投资。`,
    basis: (first, last, rate) =>
      `效益自树木成活稳固后的第 ${first} 年起计至第 ${last} 年，年折现率 ${rate}%。`,
    net_present_value: "净现值：折现后的效益减去投资。",
    benefit_cost_ratio: "效益费用比：折现后的效益除以投资。",
    payback_years: "累计折现效益超过投资的年份。",
    benefit_per_year: "树木成活稳固后，平均每年减少的树木损失、延误损失和出行损失。",
    removal: (cost) => `其中包含现有树木的清除费用 ${cost}；本研究的预算及下列数值均未计入该费用。`,
    expected: (gain) => `预计净现值为 ${gain}，但风暴样本太少，尚不能确定。`,
    nothing: "此方案不投入，因此也没有效益。",
    early: "不更换树木的措施从第一年起即有效益。",
    whole: (years, rate) => `费用和效益计 ${years} 年，年折现率 ${rate}%。`,
    values: "试算其他取值",
    sources: "效益来源",
    worth: "价值",
    delay: (hours) =>
      `出行量按每 ${hours} 小时计。延误仅在所有出行均可完成时计算，因此受阻的出行变为缓慢出行时，延误可能增加。`,
    rivals: "同一预算下的各方案",
  },
);

const WORTH = ["net_present_value", "benefit_cost_ratio", "payback_years"] as const;
const TONES = { yes: "success", no: "warning", unclear: "info" } as const;

type Scheme = Schemas["AppraisedScheme"];

/** With any removal counted. An appraisal by an earlier release does not say, so its range decides. */
function paysInFull({ pays, pays_in_full, figures }: Scheme, removal: number): Scheme["pays"] {
  if (pays_in_full || !removal) return pays_in_full ?? pays;
  const { low, high } = figures.net_present_value;
  return (low ?? 0) > removal ? "yes" : (high ?? 0) < removal ? "no" : "unclear";
}

function Verdict({ appraisal, scheme, plan }: { appraisal: Appraisal; scheme: Scheme; plan: Plan }) {
  const works = Object.keys(plan).map((id) => workOf(plan, { id }));
  if (!works.length) return <Notice>{t.nothing}</Notice>;
  const removal = appraisal.uncharged_removal[appraisal.catalogue.schemes.indexOf(scheme)] ?? 0;
  const gain = (scheme.figures.net_present_value.value ?? 0) - removal;
  const pays = paysInFull(scheme, removal);
  const { establishment_years, horizon_years, discount_rate } = appraisal.economics;
  const rate = number(discount_rate * 100, 2);
  const basis = [
    works.some((work) => work?.species)
      ? t.basis(establishment_years + 1, horizon_years, rate)
      : t.whole(horizon_years, rate),
    works.some((work) => !work?.species) ? t.early : "",
  ];
  return (
    <div class="stack">
      <Notice tone={TONES[pays]}>
        <strong>{t[pays](money(scheme.cost + removal))}</strong>
        {pays === "unclear" && gain > 0 && <p>{t.expected(money(gain))}</p>}
        {removal > 0 && <p>{t.removal(money(removal))}</p>}
      </Notice>
      <Stats>
        {[...WORTH, "benefit_per_year" as const].map((name) => {
          const { value, range } = written(scheme, name);
          const label = <Term tip={t[name]}>{labelOf(name)}</Term>;
          return <Stat key={name} label={label} value={value} note={<div>{range}</div>} />;
        })}
      </Stats>
      <p class="hint">{basis.join(" ")}</p>
      <AssumedValues appraisal={appraisal} />
    </div>
  );
}

function Rivals({ appraisal, field }: { appraisal: Appraisal; field: Field }) {
  const rows = appraisal.catalogue.schemes.map((scheme, row) => ({ scheme, known: field.schemes[row] }));
  const columns: Column<(typeof rows)[number]>[] = [
    {
      key: "name",
      title: common.scheme,
      cell: ({ scheme, known }) => (
        <>
          {known?.letter ?? scheme.name}{" "}
          <Marks marks={known?.marks.filter((mark) => mark === "recommended") ?? []} />
        </>
      ),
    },
    ...WORTH.map((name) => ({
      key: name,
      title: labelOf(name),
      numeric: true,
      cell: ({ scheme }: { scheme: Scheme }) => written(scheme, name).value,
      sortBy: ({ scheme }: { scheme: Scheme }) => scheme.figures[name].value ?? Number.MAX_VALUE,
    })),
  ];
  const selected = field.schemes[field.index]?.id;
  return (
    <Section title={t.rivals}>
      <Table
        label={t.rivals}
        {...{ columns, rows, selected }}
        rowKey={({ known }) => known?.id ?? ""}
        onSelect={({ known }) => known && known.id !== selected && chooseScheme(known.id)}
      />
    </Section>
  );
}

function Appraised({ chosen }: { chosen: KnownScheme }) {
  const field = withRivals(chosen);
  const state = appraisalOf(field.schemes);
  const appraisal = state.result;
  const scheme = appraisal?.catalogue.schemes[field.index];
  return (
    <>
      <RunResult state={state}>
        {(appraisal) => scheme && <Verdict {...{ appraisal, scheme }} plan={chosen.plan} />}
      </RunResult>
      <Disclosure title={t.values} open={isTrying() || undefined}>
        <EconomicsForm />
      </Disclosure>
      {appraisal && scheme && (
        <>
          <Section title={t.sources} lead={t.delay(number(appraisal.economics.trip_period_hours, 2))}>
            <EstimateTable
              label={t.sources}
              names={["avoided_loss_per_year", "avoided_delay_per_year", "avoided_lost_trips_per_year"]}
              columns={[[t.worth, scheme]]}
            />
          </Section>
          <BadYears catalogue={appraisal.catalogue} scheme={scheme} />
          {field.schemes.length > 1 && <Rivals {...{ appraisal, field }} />}
          <Payoff chosen={chosen} />
          <WorkbookButton state={state} />
        </>
      )}
      <SchemeScene scheme={chosen} />
    </>
  );
}

export default function Pays() {
  return (
    <AppraisalPage title={t.title} lead={t.lead}>
      {(chosen) => <Appraised chosen={chosen} />}
    </AppraisalPage>
  );
}
