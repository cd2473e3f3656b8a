import { useState } from "preact/hooks";
import { number } from "../../text/format";
import { strings } from "../../text/language";
import { FileDrop } from "../../ui/FileDrop";
import { NumberField, Segmented } from "../../ui/fields";
import { Section } from "../../ui/layout";
import { Notice } from "../../ui/states";
import { addFiles, choices, choose, type Preview } from "./draft";

const t = strings(
  {
    title: "Storms",
    few: (storms: number, years: number) =>
      `Too few cyclones to simulate more from: ${storms || "none"} came near in ${years} years.`,
    use: "Use",
    sources: { historical: "The historical storms", exposure: "An exposure table" },
    historical: "The storms are used as they happened, so the results will be very uncertain.",
    none: "There are no historical storms to use. Without a table or a longer record of tracks, the study can be made but not run.",
    drop: "Add an exposure table",
    table:
      "From your own wind model, with the columns storm, segment, level and share. Segments go by the road file's ids.",
    listed: (storms: number) => `The exposure table lists ${storms} storm${storms === 1 ? "" : "s"}.`,
    given: (storms: string, years: string) =>
      `The catalogue is used as it stands: ${storms} of its storms come near in ${years} years.`,
    years: "Years that its storms stand for",
  },
  {
    title: "风暴",
    few: (storms, years) =>
      `气旋太少，无法据此模拟：${years} 年间${storms ? `只有 ${storms} 个` : "没有气旋"}经过附近。`,
    use: "改用",
    sources: { historical: "历史风暴", exposure: "受风表" },
    historical: "直接使用实际发生过的风暴，结果将很不确定。",
    none: "没有可用的历史风暴。如不添加受风表或更长的路径记录，研究可以创建，但无法计算。",
    drop: "添加受风表",
    table: "由自有风场模型生成，含 storm、segment、level、share 四列。路段用路网文件中的编号。",
    listed: (storms) => `受风表中有 ${storms} 场风暴。`,
    given: (storms, years) => `直接使用给定的风暴集：${years} 年间有 ${storms} 场风暴经过附近。`,
    years: "这些风暴代表的年数",
  },
);

/** Shows nothing where a catalogue can be fitted, which needs no choice. */
export function Storms({ preview: { storms, files } }: { preview: Preview }) {
  const [source, setSource] = useState<keyof typeof t.sources>("historical");
  if (Object.values(files).includes("exposure")) {
    return (
      <Section title={t.title} lead={storms && t.listed(storms.storms)}>
        <NumberField
          label={t.years}
          {...{ min: 1, step: 1, placeholder: storms?.years, value: choices.value.years ?? null }}
          onChange={(years) => choose({ years: years ?? undefined })}
        />
      </Section>
    );
  }
  if (!storms || storms.use === "fitted") return null;
  if (storms.use === "given") {
    return (
      <Section title={t.title}>
        <Notice tone={storms.storms ? undefined : "warning"}>
          {t.given(number(storms.storms), number(storms.years))}
        </Notice>
      </Section>
    );
  }
  const hasHistory = storms.use === "historical";
  return (
    <Section title={t.title}>
      <Notice tone="warning">
        <strong>{t.few(storms.storms, storms.years)}</strong>
        {!hasHistory && <p>{t.none}</p>}
      </Notice>
      {hasHistory && (
        <Segmented
          label={t.use}
          hint={source === "historical" && t.historical}
          value={source}
          options={Object.entries(t.sources).map(([value, label]) => ({
            value: value as typeof source,
            label,
          }))}
          onChange={setSource}
        />
      )}
      {(!hasHistory || source === "exposure") && (
        <FileDrop label={t.drop} hint={t.table} onFiles={addFiles} />
      )}
    </Section>
  );
}
