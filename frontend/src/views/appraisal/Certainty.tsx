import type { Schemas } from "../../api/client";
import { choiceParam } from "../../state/link";
import type { KnownScheme } from "../../state/schemes";
import { common } from "../../text/common";
import { mainFigures } from "../../text/figures";
import { list, number } from "../../text/format";
import { strings } from "../../text/language";
import { Section } from "../../ui/layout";
import { RunResult } from "../../ui/RunProgress";
import { Notice } from "../../ui/states";
import { type Column, Table } from "../../ui/Table";
import { SchemeScene } from "../schemes/SchemeScene";
import { AppraisalPage, Ask, AssumedValues, WorkbookButton } from "./AppraisalPage";
import { EstimateTable } from "./EstimateTable";
import { type EstimateName, shortLabelOf } from "./estimates";
import { appraisalOf, type Field, withRivals } from "./requests";
import { Sensitivity } from "./Sensitivity";

const t = strings(
  {
    title: "How sure are we?",
    lead: "Storms come by chance, and some inputs are assumed. This is how far each could move the answer.",
    luck: "The luck of the storms",
    byYear: (years: string) => `Ranges come from drawing the ${years} simulated years again, 1,000 times.`,
    byStorm: "These storms have no years, so ranges come from drawing single storms again, 1,000 times.",
    few: "Few storms do any damage, so the true uncertainty is wider than these ranges.",
    with: "With the scheme",
    apart: "Can it be told from the others?",
    paired:
      "Both meet the same storms, so a small but steady difference shows even where their ranges overlap.",
    against: "Against",
    clear: (names: string) => `It differs clearly, in every figure, from: ${names}.`,
    close: "Too close to call in",
    same: "Cannot be told apart",
    fresh: "On storms that the search never saw",
    why: "A search can favour a scheme that only suits its own storms. Fresh ones show whether it did.",
    check: "Check on fresh storms",
    noFresh:
      "This study's storms are given, as a table of exposure or as historical tracks, so no fresh ones can be drawn.",
    searched: "Search's storms",
    unseen: "Fresh storms",
    wrong: "If an assumption is wrong",
    how: "Each is varied alone, for this scheme and the marked schemes of its budget. It takes a minute or two.",
    vary: "Vary the assumptions",
  },
  {
    title: "有多大把握？",
    lead: "风暴具有随机性，部分输入为假设值。这里显示它们各自可能使结论变动多少。",
    luck: "风暴的随机性",
    byYear: (years) => `区间由对 ${years} 个模拟年份重抽样 1,000 次得到。`,
    byStorm: "这些风暴没有年份，因此区间由对单场风暴重抽样 1,000 次得到。",
    few: "造成损失的风暴很少，实际的不确定性大于这些区间。",
    with: "实施方案后",
    apart: "能否与其他方案区分？",
    paired: "两个方案经历同样的风暴，因此即使区间重叠，小而稳定的差异也能显现。",
    against: "对比对象",
    clear: (names) => `与以下对象在各项指标上均有明显差异：${names}。`,
    close: "差异不明显的指标",
    same: "无法区分",
    fresh: "在搜索未见过的风暴上",
    why: "搜索可能偏向恰好适合其所用风暴的方案。用全新的风暴可以检验这一点。",
    check: "用全新风暴复核",
    noFresh: "本研究的风暴来自暴露度表或历史路径，无法生成全新的风暴。",
    searched: "搜索所用风暴",
    unseen: "全新风暴",
    wrong: "如果假设有误",
    how: "对本方案及同一预算下带标记的方案，逐项变动假设。约需一两分钟。",
    vary: "变动各项假设",
  },
);

const figureNames = (): EstimateName[] => [...mainFigures(), "cvar_robustness", "net_present_value"];
const fresh = choiceParam("fresh", ["no", "yes"]);
const varied = choiceParam("vary", ["no", "yes"]);

type Assessment = Schemas["Assessment"];

function Rivals({ catalogue, field: { schemes, index } }: { catalogue: Assessment; field: Field }) {
  const rivals = catalogue.comparisons
    .filter(({ first, second }) => first === index || second === index)
    .map(({ first, second, differences, told_apart }) => {
      const other = schemes[(second === index ? first : second) ?? -1];
      const close = differences
        .filter((difference) => !difference.told_apart)
        .map(({ figure }) => shortLabelOf(figure as EstimateName));
      return {
        id: other?.id ?? "",
        name: other?.letter ?? other?.name ?? common.asPlanted,
        close,
        told_apart,
      };
    });
  const clear = rivals.filter(({ close }) => !close.length).map(({ name }) => name);
  const rows = rivals.filter(({ close }) => close.length);
  const columns: Column<(typeof rows)[number]>[] = [
    { key: "other", title: t.against, cell: ({ name }) => name },
    {
      key: "close",
      title: t.close,
      cell: ({ close, told_apart }) => (told_apart ? list(close) : <strong>{t.same}</strong>),
    },
  ];
  return (
    <>
      {clear.length > 0 && <p>{t.clear(list(clear))}</p>}
      {rows.length > 0 && <Table label={t.apart} {...{ columns, rows }} rowKey={({ id }) => id} />}
    </>
  );
}

function Luck({ chosen }: { chosen: KnownScheme }) {
  const field = withRivals(chosen);
  return (
    <RunResult state={appraisalOf(field.schemes)}>
      {(appraisal) => {
        const { catalogue } = appraisal;
        const { baseline, schemes, years, by_year, few_storms } = catalogue;
        return (
          <>
            <Section title={t.luck} lead={by_year ? t.byYear(number(years)) : t.byStorm}>
              {few_storms && <Notice tone="warning">{t.few}</Notice>}
              <EstimateTable
                label={t.luck}
                names={figureNames()}
                columns={[
                  [common.asPlanted, baseline],
                  [t.with, schemes[field.index]],
                ]}
              />
              <AssumedValues appraisal={appraisal} />
            </Section>
            <Section title={t.apart} lead={t.paired}>
              <Rivals {...{ catalogue, field }} />
            </Section>
          </>
        );
      }}
    </RunResult>
  );
}

function Fresh({ chosen }: { chosen: KnownScheme }) {
  if (fresh.value === "no") return <Ask asked={fresh}>{t.check}</Ask>;
  return (
    <RunResult state={appraisalOf([chosen], { fresh: true })}>
      {({ catalogue, fresh }) =>
        fresh ? (
          <EstimateTable
            label={t.fresh}
            names={[...figureNames(), "benefit_cost_ratio"]}
            columns={[
              [t.searched, catalogue.schemes[0]],
              [t.unseen, fresh.schemes[0]],
            ]}
          />
        ) : (
          <Notice>{t.noFresh}</Notice>
        )
      }
    </RunResult>
  );
}

function Varied({ chosen }: { chosen: KnownScheme }) {
  if (varied.value === "no") return <Ask asked={varied}>{t.vary}</Ask>;
  const { schemes, index } = withRivals(chosen, ({ marks }) => marks.length > 0);
  const state = appraisalOf(schemes, { sensitivity: true });
  return (
    <RunResult state={state} detailed>
      {(appraisal) => (
        <>
          <Sensitivity {...{ appraisal, index }} />
          <AssumedValues appraisal={appraisal} />
          <WorkbookButton state={state} />
        </>
      )}
    </RunResult>
  );
}

export default function Certainty() {
  return (
    <AppraisalPage title={t.title} lead={t.lead}>
      {(chosen) => (
        <>
          <Luck chosen={chosen} />
          <Section title={t.fresh} lead={t.why}>
            <Fresh chosen={chosen} />
          </Section>
          <Section title={t.wrong} lead={t.how}>
            <Varied chosen={chosen} />
          </Section>
          <SchemeScene scheme={chosen} />
        </>
      )}
    </AppraisalPage>
  );
}
