import { useEffect, useState } from "preact/hooks";
import { choiceParam, numberParam, setParams } from "../../state/link";
import { type RequestOf, runOf } from "../../state/runs";
import { theStudy } from "../../state/study";
import { strings } from "../../text/language";
import { NumberField, Segmented } from "../../ui/fields";
import { Page } from "../../ui/layout";
import { Blockages, reportedBlockages, toggleBlocked } from "./Blockages";
import { chosenDraw } from "./Chance";
import { addPoint, DrawnTrack, drawnFixes, ForwardSpeed } from "./DrawnTrack";
import { Outcome } from "./Outcome";
import { StormScene } from "./StormScene";
import { stormPlans } from "./Trees";
import { UploadedTrack, uploadedTrack } from "./UploadedTrack";

const t = strings(
  {
    title: "Storm response",
    lead: "What closes, who is cut off, and where each crew goes first.",
    source: "What is known",
    sources: { draw: "Draw a track", file: "Upload a track", blocked: "Blocked roads" },
    crews: "Repair crews",
  },
  {
    title: "风暴应急",
    lead: "哪些道路阻断、哪些城镇受困、各抢修队先去哪里。",
    source: "已知情况",
    sources: { draw: "绘制路径", file: "上传路径", blocked: "阻断路段" },
    crews: "抢修队数量",
  },
);

const SOURCES = ["draw", "file", "blocked"] as const;
const source = choiceParam("respond", SOURCES);
const crews = numberParam("crews");

const TYPING_PAUSE_MS = 400;

function currentRequest(): RequestOf<"respond"> | null {
  const [track, blocked] = [drawnFixes(), reportedBlockages()];
  const known =
    source.value === "file"
      ? uploadedTrack()
      : source.value === "draw"
        ? track && { track }
        : blocked && { blocked };
  const count = crews.value ? Math.max(1, Math.min(Math.round(crews.value), 1000)) : null;
  return known && { kind: "respond", ...known, plan: stormPlans()[0], crews: count, ...chosenDraw() };
}

/** The request once it has stopped changing, so that each keystroke does not start a run. */
function useSettled(request: RequestOf<"respond"> | null) {
  const [settled, setSettled] = useState(request);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(request), TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [JSON.stringify(request)]);
  return request && settled;
}

export default function Respond() {
  const request = useSettled(currentRequest());
  const state = runOf(request);
  const setCrews = (count: number | null) => {
    crews.value = count;
  };
  return (
    <Page title={t.title} lead={t.lead}>
      <div class="stack no-print">
        <Segmented
          label={t.source}
          hideLabel
          value={source.value}
          options={SOURCES.map((value) => ({ value, label: t.sources[value] }))}
          onChange={(respond) => setParams({ respond, hour: null })}
        />
        {source.value === "draw" && <DrawnTrack />}
        {source.value === "file" && <UploadedTrack />}
        {source.value === "blocked" && <Blockages />}
        <div class="columns">
          <NumberField
            label={t.crews}
            min={1}
            max={1000}
            step={1}
            placeholder={theStudy().settings.model.crews}
            value={crews.value}
            onChange={setCrews}
          />
          {source.value === "draw" && <ForwardSpeed />}
        </div>
      </div>
      {request && <Outcome state={state} />}
      <StormScene
        title={t.title}
        state={state}
        onPoint={source.value === "draw" ? addPoint : undefined}
        onSegment={source.value === "blocked" ? toggleBlocked : undefined}
      />
    </Page>
  );
}
