import { useState } from "preact/hooks";
import { api, download } from "../../api/client";
import { useAction } from "../../state/async";
import { scenario } from "../../state/runs";
import type { KnownScheme } from "../../state/schemes";
import { strings } from "../../text/language";
import { Button } from "../../ui/Button";
import { Checkbox, Form, MoneyField } from "../../ui/fields";
import { Icon } from "../../ui/Icon";
import { Section } from "../../ui/layout";
import { RunProgress } from "../../ui/RunProgress";
import { Failure } from "../../ui/states";
import { climateName } from "../schemes/Climate";
import {
  annualBudget,
  chosenParts,
  chosenStorm,
  offeredParts,
  otherWarming,
  type Part,
  reportAddress,
  reportOf,
  wants,
} from "./reportRuns";

const t = strings(
  {
    title: "Report",
    lead: "The brief, then maps, figures, whether it pays, the bill of quantities and the assumptions, in one file that prints.",
    asPlanted: "The risk to the roads as planted, in one file that prints.",
    add: "Also include",
    parts: {
      payoff: "Where more money stops paying",
      programme: "A yearly work programme",
      fresh: "A check on fresh storms",
      sensitivity: "If the assumptions are wrong",
    },
    warming: (climate: string) => `Another climate: ${climate}`,
    worstStorm: "Repairs after the most damaging storm",
    chosenStorm: "Repairs after the storm chosen under Storms",
    annual: "Budget a year",
    make: "Make the report",
    open: "Open to print",
    save: "Download",
  },
  {
    title: "报告",
    lead: "决策简报，以及地图、指标、效益、工程量清单和各项假设，汇成一个可直接打印的文件。",
    asPlanted: "现状路网的风灾风险，汇成一个可直接打印的文件。",
    add: "同时包含",
    parts: {
      payoff: "追加投资何时不再划算",
      programme: "分年度实施计划",
      fresh: "用全新风暴复核",
      sensitivity: "敏感性分析",
    },
    warming: (climate) => `其他气候情景：${climate}`,
    worstStorm: "损失最大的风暴过后的抢修安排",
    chosenStorm: "“风暴”页所选风暴过后的抢修安排",
    annual: "年度预算",
    make: "生成报告",
    open: "打开并打印",
    save: "下载",
  },
);

function labelOf(part: Part): string {
  if (part === "warming") return t.warming(climateName(otherWarming()));
  if (part === "storm") return chosenStorm.value ? t.chosenStorm : t.worstStorm;
  return t.parts[part];
}

function Made({ scheme }: { scheme?: KnownScheme }) {
  const { awaited, params } = reportOf(scheme);
  const save = useAction(() =>
    download(api.GET("/api/v1/runs/{run_id}/report", { params, parseAs: "blob" })),
  );
  if (awaited) return <RunProgress state={awaited} cancellable />;
  return (
    <>
      <div class="row">
        <a
          class="button primary"
          href={reportAddress(params.path.run_id, params.query)}
          target="_blank"
          rel="noopener"
        >
          <Icon name="print" />
          {t.open}
        </a>
        <Button icon="download" busy={save.busy} onClick={save.start}>
          {t.save}
        </Button>
      </div>
      <Failure error={save.error} />
    </>
  );
}

/** Nothing is computed until the planner asks, since some parts take minutes. */
export function Report({ scheme }: { scheme?: KnownScheme }) {
  const choices = JSON.stringify([scheme?.id, chosenParts.value, annualBudget.value, scenario.value]);
  const [asked, setAsked] = useState("");
  const toggle = (part: Part, on: boolean) => {
    chosenParts.value = [...chosenParts.value.filter((other) => other !== part), ...(on ? [part] : [])];
  };
  const lacksBudget = wants("programme", scheme) && !annualBudget.value;
  return (
    <Section title={t.title} lead={scheme ? t.lead : t.asPlanted}>
      <Form onSubmit={() => lacksBudget || setAsked(choices)}>
        <fieldset class="field report-parts">
          <legend>{t.add}</legend>
          {offeredParts(scheme).map((part) => (
            <Checkbox
              key={part}
              label={labelOf(part)}
              value={wants(part, scheme)}
              onChange={(on) => toggle(part, on)}
            />
          ))}
        </fieldset>
        {wants("programme", scheme) && (
          <MoneyField
            label={t.annual}
            value={annualBudget.value}
            onChange={(amount) => {
              annualBudget.value = amount;
            }}
          />
        )}
        {asked === choices ? (
          <Made scheme={scheme} />
        ) : (
          <div>
            <Button kind="primary" submit>
              {t.make}
            </Button>
          </div>
        )}
      </Form>
    </Section>
  );
}
