import { useMemo, useState } from "preact/hooks";
import type { Schemas } from "../../api/client";
import { PLAIN_ROAD } from "../../map/roads";
import { hoveredSegment, MapScene, type Scene, selectedSegment } from "../../map/scene";
import { numberParam } from "../../state/link";
import type { KnownScheme } from "../../state/schemes";
import { theStudy } from "../../state/study";
import { common } from "../../text/common";
import { list, money, number, percent } from "../../text/format";
import { language, strings } from "../../text/language";
import { workLabel } from "../../text/works";
import { Button } from "../../ui/Button";
import { AMOUNT, blend } from "../../ui/colors";
import { Form, MoneyField } from "../../ui/fields";
import { Key } from "../../ui/Key";
import { Section, Stat, Stats, Swatch } from "../../ui/layout";
import { RunProgress } from "../../ui/RunProgress";
import { Notice } from "../../ui/states";
import { type Column, Table } from "../../ui/Table";
import { AppraisalPage, AssumedValues, WorkbookButton } from "./AppraisalPage";
import { yearName } from "./estimates";
import { appraisalOf } from "./requests";

const t = strings(
  {
    title: "Work programme",
    lead: "The scheme year by year, the best return first.",
    annual: "Budget a year",
    split: "Split",
    years: "Years of work",
    phased: "Gain after its cost, phased like this",
    year: "Year",
    segments: "Segments",
    benefit: "Saves a year",
    works: "The works",
    repeats: "Repeats",
    later: "Upkeep",
    upkeep: "What is due in each year to repeat earlier works, undiscounted.",
    nothing: "This scheme has no works to plan.",
    estimated:
      "A segment's benefit is its own avoided tree loss, and an estimated share of what traffic gains.",
    inParts: (segments: string) => `Dearer than a year's budget, and so done in parts: ${segments}.`,
  },
  {
    title: "年度实施计划",
    lead: "将方案分解到各年，回报最高的路段优先。",
    annual: "年度预算",
    split: "分解",
    years: "实施年数",
    phased: "按此进度的净现值",
    year: "年度",
    segments: "路段数",
    benefit: "每年效益",
    works: "工程清单",
    repeats: "重复费用",
    later: "后续养护",
    upkeep: "各年重复实施此前措施所需的费用，未折现。",
    nothing: "此方案没有需要安排的工程。",
    estimated: "路段效益包括其自身减少的树木损失，以及按估算分摊的交通效益。",
    inParts: (segments) => `以下路段的投资超过年度预算，需分年实施：${segments}。`,
  },
);

const annualBudget = numberParam("annual");
const USUAL_YEARS = 5;
const SLACK = 1.05; // whole segments never fill a year exactly
const MOST_IN_KEY = 8;

type Programme = Schemas["Programme"];
type Work = Schemas["Work"] & { year: number };

/** A round amount that does the work in about five years. */
function usualBudget(cost: number): number {
  const yearly = (SLACK * cost) / USUAL_YEARS;
  const unit = 10 ** Math.floor(Math.log10(Math.max(yearly, 10)) - 1);
  return (Math.floor(yearly / unit) + 1) * unit;
}

const colorOf = ({ years }: Programme, year: number) =>
  blend(AMOUNT, 1 - (year - 1) / Math.max(years.length - 1, 1));
const worksOf = ({ years }: Programme): Work[] =>
  years.flatMap(({ year, works }) => works.map((work) => ({ ...work, year })));
const segmentLabel = (id: string) => theStudy().segmentById.get(id)?.label ?? id;
const labelOf = ({ measure = "replant", species }: Work) =>
  workLabel(species ? `${measure}:${species}` : measure);

function YearScene({ programme }: { programme: Programme }) {
  const scene = useMemo((): Scene => {
    const begun = new Map(
      worksOf(programme)
        .map((work) => [work.segment, work] as const)
        .toReversed(),
    );
    const every = Math.ceil(programme.years.length / MOST_IN_KEY);
    const items = programme.years
      .filter((_, row) => row % every === 0)
      .map(({ year }) => ({ color: colorOf(programme, year), label: yearName(year) }));
    return {
      road: ({ id }) => {
        const work = begun.get(id);
        return work ? { color: colorOf(programme, work.year), width: 5 } : PLAIN_ROAD;
      },
      note: ({ id }) => {
        const work = begun.get(id);
        return work ? `${yearName(work.year)} · ${labelOf(work)}` : "";
      },
      legend: { title: t.title, content: <Key items={items} /> },
    };
  }, [programme, language.value]);
  return <MapScene {...scene} />;
}

function Years({ programme }: { programme: Programme }) {
  const columns: Column<Schemas["ProgrammeYear"]>[] = [
    {
      key: "year",
      title: t.year,
      cell: ({ year }) => (
        <>
          <Swatch color={colorOf(programme, year)} />
          {yearName(year)}
        </>
      ),
    },
    { key: "segments", title: t.segments, numeric: true, cell: ({ works }) => number(works.length) },
    { key: "cost", title: common.cost, numeric: true, cell: ({ cost }) => money(cost) },
    { key: "benefit", title: t.benefit, numeric: true, cell: (year) => money(year.benefit_per_year) },
  ];
  return (
    <Table
      label={t.years}
      columns={columns}
      rows={programme.years}
      rowKey={({ year }) => `${year}`}
      pageSize={12}
    />
  );
}

function Upkeep({ programme }: { programme: Programme }) {
  const rows = Object.entries(programme.repeat_costs ?? {});
  if (!rows.length) return null;
  const columns: Column<(typeof rows)[number]>[] = [
    { key: "year", title: t.year, cell: ([year]) => yearName(Number(year)) },
    { key: "cost", title: t.repeats, numeric: true, cell: ([, cost]) => money(cost) },
  ];
  return (
    <Section title={t.later} lead={t.upkeep}>
      <Table label={t.later} {...{ columns, rows }} rowKey={([year]) => year} pageSize={6} />
    </Section>
  );
}

function Works({ programme }: { programme: Programme }) {
  const described = (work: Work) => (
    <>
      {segmentLabel(work.segment)}
      <br />
      <span class="hint">{labelOf(work) + (work.share < 1 ? ` · ${percent(work.share)}` : "")}</span>
    </>
  );
  const columns: Column<Work>[] = [
    { key: "segment", title: common.segment, cell: described },
    { key: "year", title: t.year, numeric: true, cell: ({ year }) => number(year) },
    { key: "cost", title: common.cost, numeric: true, cell: ({ cost }) => money(cost) },
    { key: "benefit", title: t.benefit, numeric: true, cell: (work) => money(work.benefit_per_year) },
  ];
  return (
    <Section title={t.works} lead={t.estimated}>
      <Table
        label={t.works}
        columns={columns}
        rows={worksOf(programme)}
        rowKey={({ year, segment }) => `${year} ${segment}`}
        pageSize={15}
        onSelect={({ segment }) => {
          selectedSegment.value = segment;
        }}
        onHover={(work) => {
          hoveredSegment.value = work?.segment ?? null;
        }}
      />
    </Section>
  );
}

function BudgetForm({ budget }: { budget: number }) {
  const [amount, setAmount] = useState<number | null>(budget);
  const split = () => {
    if (amount !== null) annualBudget.value = amount;
  };
  return (
    <Form onSubmit={split}>
      <MoneyField label={t.annual} value={amount} onChange={setAmount}>
        <Button kind="primary" submit>
          {t.split}
        </Button>
      </MoneyField>
    </Form>
  );
}

function Phased({ chosen }: { chosen: KnownScheme }) {
  if (!Object.keys(chosen.plan).length) return <Notice>{t.nothing}</Notice>;
  const figures = chosen.figures ?? appraisalOf([chosen]).result?.catalogue.schemes[0];
  const cost = figures?.cost_at_once ?? figures?.cost;
  if (cost === undefined) return <RunProgress state={appraisalOf([chosen])} />;
  const budget = annualBudget.value ?? usualBudget(cost);
  const state = appraisalOf([chosen], { annual_budget: budget });
  const programme = state.result?.programmes?.[0];
  return (
    <>
      <BudgetForm key={budget} budget={budget} />
      <RunProgress state={state} />
      {state.result && programme && (
        <>
          <Stats>
            <Stat label={t.years} value={number(programme.years.length)} />
            <Stat label={t.phased} value={money(programme.net_present_value)} />
          </Stats>
          {programme.split_segments.length > 0 && (
            <Notice>{t.inParts(list(programme.split_segments.map(segmentLabel)))}</Notice>
          )}
          <Years programme={programme} />
          <WorkbookButton state={state} />
          <Works programme={programme} />
          <Upkeep programme={programme} />
          <AssumedValues appraisal={state.result} />
          <YearScene programme={programme} />
        </>
      )}
    </>
  );
}

export default function WorkProgramme() {
  return (
    <AppraisalPage title={t.title} lead={t.lead}>
      {(chosen) => <Phased chosen={chosen} />}
    </AppraisalPage>
  );
}
