import { choiceParam, go, setParams, textParam } from "../../state/link";
import { evaluationOf, type Plan, runOf } from "../../state/runs";
import { theStudy } from "../../state/study";
import { number, windSpeed } from "../../text/format";
import { strings } from "../../text/language";
import { Assumed } from "../../ui/Assumed";
import { Button } from "../../ui/Button";
import { Segmented } from "../../ui/fields";
import { Page } from "../../ui/layout";
import { RunResult } from "../../ui/RunProgress";
import { chosenDraw } from "./Chance";
import { chosenDepots } from "./Depots";
import { Outcome } from "./Outcome";
import { StormList, stormName } from "./StormList";
import { StormScene } from "./StormScene";
import { stormPlans } from "./Trees";
import { stormText } from "./text";

const t = strings(
  {
    title: "Storms",
    lead: "Choose one to see what it does to today's roads, and how they reopen.",
    source: "Which storms",
    recorded: "Recorded",
    simulated: "Simulated",
    all: "All storms",
    replayed: "Replayed on today's roads",
    drawn: (year: string) => `A simulated storm of year ${year}`,
  },
  {
    title: "风暴",
    lead: "选择一场风暴，查看它对现有路网的影响及抢通过程。",
    source: "风暴来源",
    recorded: "历史风暴",
    simulated: "模拟风暴",
    all: "全部风暴",
    replayed: "历史风暴在现有路网上的重演",
    drawn: (year) => `第 ${year} 年的模拟风暴`,
  },
);

const source = choiceParam("storms", ["recorded", "simulated"]);
const chosenStorm = textParam("storm");

const hasTracks = () => theStudy().storms_from === "tracks";
const isHistorical = () => hasTracks() && source.value === "recorded";
const responseTo = (storm?: string, plan?: Plan) =>
  runOf(
    storm && plan
      ? { kind: "respond", storm, historical: isHistorical(), plan, ...chosenDraw(), ...chosenDepots() }
      : null,
  );

function OneStorm({ id }: { id: string }) {
  const [plan, otherPlan] = stormPlans();
  const state = responseTo(id, plan);
  const other = responseTo(id, state.result && otherPlan).result;
  // The list knows the storm's name while its response is still on the way.
  const listed = evaluationOf({}, isHistorical()).result?.storms.find((storm) => storm.id === id);
  const storm = state.result ?? listed;
  const title = storm ? stormName({ ...storm, id }) : id;
  const origin = isHistorical() ? t.replayed : hasTracks() && storm?.year && t.drawn(number(storm.year));
  const wind = storm?.max_wind_ms && `${stormText.wind} ${windSpeed(storm.max_wind_ms)}`;
  const back = (
    <Button kind="quiet" icon="back" onClick={() => go("storms", { storm: null, hour: null, draw: null })}>
      {t.all}
    </Button>
  );
  return (
    <Page title={title} lead={[origin, wind].filter(Boolean).join(" · ")} action={back}>
      <Outcome state={state} other={other} />
      <StormScene title={title} state={state} />
    </Page>
  );
}

function AllStorms() {
  const state = evaluationOf({}, isHistorical());
  const storms = state.result?.storms ?? [];
  const worst = storms.reduce((most, storm) => (most && most.loss >= storm.loss ? most : storm), storms[0]);
  const options = (["recorded", "simulated"] as const).map((value) => ({ value, label: t[value] }));
  return (
    <Page title={t.title} lead={t.lead}>
      {hasTracks() && (
        <Segmented
          label={t.source}
          hideLabel
          value={source.value}
          options={options}
          onChange={(storms) => setParams({ storms, storm_find: null })}
        />
      )}
      <RunResult state={state}>
        {() => (
          <StormList
            storms={storms}
            shown={worst?.id}
            onSelect={({ id }) => go("storms", { storm: id, hour: null })}
          />
        )}
      </RunResult>
      <Assumed />
      {worst && <StormScene title={stormName(worst)} state={responseTo(worst.id, {})} />}
    </Page>
  );
}

export default function Storms() {
  return chosenStorm.value ? <OneStorm id={chosenStorm.value} /> : <AllStorms />;
}
