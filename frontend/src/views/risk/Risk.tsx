import { useMemo } from "preact/hooks";
import { linkedToMap } from "../../map/scene";
import { evaluationOf } from "../../state/runs";
import { type Segment, speciesLabel, theStudy } from "../../state/study";
import { common } from "../../text/common";
import { kilometres, number } from "../../text/format";
import { strings } from "../../text/language";
import { Assumed } from "../../ui/Assumed";
import { ViewLink } from "../../ui/Button";
import { FigureStats } from "../../ui/FigureStats";
import { Page, Section } from "../../ui/layout";
import { RunProgress } from "../../ui/RunProgress";
import { Warnings } from "../../ui/states";
import { Table } from "../../ui/Table";
import { Climate } from "../schemes/Climate";
import { Towns } from "../towns/Towns";
import { LayerChoice, layerColumn, RiskScene, shownLayer } from "./layers";
import { isMeasure, type Layer, type Measure, measureOf, type Risk as SegmentRisk } from "./measures";
import { NextStep } from "./NextStep";
import { MostExposed } from "./shelter";

const t = strings(
  {
    title: "Risk today",
    network: (trees: string, length: string) => `${trees} trees along ${length} of road`,
    tried: (storms: string, years: string) => `, tried against ${storms} storms in ${years} years.`,
    stop: ".",
    worst: { closure: "Most often closed", loss: "Highest losses", traffic: "Busiest roads" },
    all: "All segments",
  },
  {
    title: "现状风险",
    network: (trees, length) => `${length}公路，${trees} 株行道树`,
    tried: (storms, years) => `，经 ${years} 年共 ${storms} 场风暴检验。`,
    stop: "。",
    worst: { closure: "最常阻断的路段", loss: "损失最大的路段", traffic: "最繁忙的路段" },
    all: "全部路段",
  },
);

function Worst({ risk, layer }: { risk: SegmentRisk; layer: Layer }) {
  const measure: Measure = isMeasure(layer) ? layer : "loss";
  const { segments } = theStudy();
  const rows = useMemo(() => {
    const worstFirst = segments.toSorted((a, b) => measureOf(risk, measure, b) - measureOf(risk, measure, a));
    // The stretches of one road close together, and would fill the list.
    const keys = worstFirst.map(
      (segment) => `${segment.name || segment.id} ${measureOf(risk, measure, segment)}`,
    );
    const seen = new Set<string | undefined>();
    return worstFirst.filter((_, row) => !seen.has(keys[row]) && seen.add(keys[row])).slice(0, 5);
  }, [segments, risk, measure]);
  const columns = [
    { key: "name", title: common.segment, cell: ({ label }: Segment) => label },
    { key: "species", title: common.species, cell: ({ species }: Segment) => speciesLabel(species) },
    { ...layerColumn(risk, measure), sortBy: undefined },
  ];
  return (
    <Section title={t.worst[measure]} action={<ViewLink view="segments">{t.all}</ViewLink>}>
      <Table label={t.worst[measure]} columns={columns} rows={rows} {...linkedToMap()} />
    </Section>
  );
}

export default function Risk() {
  const study = theStudy();
  const state = evaluationOf();
  const { result } = state;
  const layer = shownLayer(result?.segments);
  const network = t.network(number(study.trees), kilometres(study.length_km));
  const tried = result ? t.tried(number(result.storms.length), number(result.years)) : t.stop;
  return (
    <Page title={t.title} lead={network + tried}>
      <div class="stack">
        {result ? (
          <FigureStats figures={result} />
        ) : (
          <RunProgress state={state} detailed cancellable={false} />
        )}
        <Assumed />
      </div>
      <LayerChoice risk={result?.segments} />
      <NextStep />
      {layer === "shelter" ? <MostExposed /> : result && <Worst risk={result.segments} layer={layer} />}
      {result && <Towns before={result} />}
      <Climate />
      <Warnings warnings={[...new Set([...study.warnings, ...(result?.warnings ?? [])])]} />
      <RiskScene risk={result?.segments} />
    </Page>
  );
}
