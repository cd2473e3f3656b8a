import { evaluationOf } from "../../state/runs";
import { theStudy } from "../../state/study";
import { kilometres, number } from "../../text/format";
import { strings } from "../../text/language";
import { Assumed } from "../../ui/Assumed";
import { FigureStats } from "../../ui/FigureStats";
import { Page } from "../../ui/layout";
import { RunProgress } from "../../ui/RunProgress";
import { Warnings } from "../../ui/states";
import { Climate } from "../schemes/Climate";
import { PlaceEditor } from "../towns/PlaceEditor";
import { Towns } from "../towns/Towns";
import { LayerChoice, RiskScene, shownLayer } from "./layers";
import { MostExposed } from "./shelter";

const t = strings(
  {
    title: "Risk today",
    network: (trees: string, length: string) => `${trees} trees along ${length} of road`,
    tried: (storms: string, years: string) => `, tried against ${storms} storms in ${years} years.`,
    stop: ".",
  },
  {
    title: "现状风险",
    network: (trees, length) => `${length}公路，${trees} 株行道树`,
    tried: (storms, years) => `，经 ${years} 年共 ${storms} 场风暴检验。`,
    stop: "。",
  },
);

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
      {layer === "shelter" && <MostExposed />}
      {result && <Towns before={result} />}
      <PlaceEditor />
      <Climate />
      <Warnings warnings={[...new Set([...study.warnings, ...(result?.warnings ?? [])])]} />
      <RiskScene risk={result?.segments} towns={result} />
    </Page>
  );
}
