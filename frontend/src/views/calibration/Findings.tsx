import type { ComponentChildren } from "preact";
import type { Schemas } from "../../api/client";
import { number } from "../../text/format";
import { strings } from "../../text/language";
import { said } from "../../text/messages";
import { Section, Stat, Stats } from "../../ui/layout";
import { Notice } from "../../ui/states";
import { type Column, Table } from "../../ui/Table";
import { Adoption } from "./Adoption";
import { SpeciesCurves } from "./SpeciesCurves";
import { SurveyScene } from "./SurveyScene";

const t = strings(
  {
    counted: "Trees surveyed",
    fell: "Fell",
    predicted: "Predicted by the curves",
    storms: "Storm by storm",
    stormsLead: "A storm that the refit still misses was probably stronger or weaker than its modelled wind.",
    storm: "Storm",
    refitted: "After the refit",
  },
  {
    counted: "调查株数",
    fell: "实际倒伏",
    predicted: "现有曲线预测",
    storms: "各场风暴",
    stormsLead: "重新拟合后仍有较大偏差的风暴，其实际风力可能与模型风场不符。",
    storm: "风暴",
    refitted: "重新拟合后",
  },
);

type Total = Schemas["SurveyTotal"];

function Storms({ storms }: { storms: Total[] }) {
  const counts = [
    ["standing", t.counted],
    ["fallen", t.fell],
    ["predicted_fallen", t.predicted],
    ["refitted_fallen", t.refitted],
  ] as const;
  const columns: Column<Total>[] = [
    { key: "storm", title: t.storm, cell: ({ id, name }) => name || id },
    ...counts.map(([key, title]) => ({ key, title, numeric: true, cell: (row: Total) => number(row[key]) })),
  ];
  return (
    <Section title={t.storms} lead={t.stormsLead}>
      <Table label={t.storms} columns={columns} rows={storms} rowKey={({ id }) => id} pageSize={10} />
    </Section>
  );
}

interface FindingsProps {
  result: Schemas["Calibration"];
  runId: number;
  fileWarnings: string[];
  /** Controls of the fit. */
  children: ComponentChildren;
}

export function Findings({ result, runId, fileWarnings, children }: FindingsProps) {
  const warnings = [...fileWarnings, ...result.warnings];
  return (
    <>
      <Stats>
        <Stat label={t.counted} value={number(result.standing)} />
        <Stat label={t.fell} value={number(result.fallen)} />
        <Stat label={t.predicted} value={number(result.predicted_fallen)} />
      </Stats>
      {warnings.length > 0 && (
        <Notice tone="warning">
          {warnings.map((warning) => (
            <p key={warning}>{said(warning)}</p>
          ))}
        </Notice>
      )}
      <SpeciesCurves fits={result.species} />
      <Adoption key={runId} fits={result.species} runId={runId}>
        {children}
      </Adoption>
      <Storms storms={result.storms} />
      <SurveyScene segments={result.segments} />
    </>
  );
}
