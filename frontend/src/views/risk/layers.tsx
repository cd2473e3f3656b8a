import { useMemo } from "preact/hooks";
import { classify } from "../../map/classes";
import { Ramp } from "../../map/Ramp";
import { PLAIN_ROAD } from "../../map/roads";
import { MapScene, type Scene } from "../../map/scene";
import { keyOf, speciesStyles } from "../../map/workStyles";
import { textParam } from "../../state/link";
import type { Figures } from "../../state/schemes";
import { type Segment, type Study, speciesLabel, theStudy } from "../../state/study";
import { common } from "../../text/common";
import { language, strings } from "../../text/language";
import { Assumed, type Layer as SourceLayer } from "../../ui/Assumed";
import { AMOUNT, FIRMNESS, HARM, INK } from "../../ui/colors";
import { Segmented } from "../../ui/fields";
import { Key } from "../../ui/Key";
import type { Column } from "../../ui/Table";
import { TownCircles, TownsKey } from "../towns/TownsScene";
import {
  describe,
  isMeasure,
  LAYERS,
  type Layer,
  layerText,
  type MapLayer,
  MEASURES,
  measureOf,
  type Risk,
} from "./measures";
import { ShelterScene } from "./shelter";

const t = strings(
  {
    show: "Show on the map",
    none: "None",
    fragile: "Falls easily",
    firm: "Stands firm",
    columns: {
      closure: "Closure chance",
      loss: "Loss a year",
      traffic: "Trips",
      rank: "Fragility rank",
      species: "Species",
    },
  },
  {
    show: "地图图层",
    none: "无",
    fragile: "易倒伏",
    firm: "抗风",
    columns: {
      closure: "年阻断概率",
      loss: "年损失",
      traffic: "交通量",
      rank: "易损性等级",
      species: "树种",
    },
  },
);

const layerParam = textParam("layer");

/** Until the storms have been run, the map opens on what the study alone can say. */
export const shownLayer = (risk?: Risk): MapLayer =>
  LAYERS.find((layer) => layer === layerParam.value) ?? (risk ? "closure" : "rank");

export function LayerChoice({ risk }: { risk?: Risk }) {
  return (
    <Segmented
      label={t.show}
      value={shownLayer(risk)}
      options={LAYERS.map((value) => ({ value, label: layerText[value].short }))}
      onChange={(layer) => {
        layerParam.value = layer;
      }}
    />
  );
}

export function layerColumn(risk: Risk | undefined, layer: Layer): Column<Segment> {
  return {
    key: layer,
    title: t.columns[layer],
    tip: `${layerText[layer].label}\n${layerText[layer].tip}`,
    numeric: layer !== "species",
    cell: (segment) => describe(risk, layer, segment),
    sortBy: (segment) => {
      if (isMeasure(layer)) return measureOf(risk, layer, segment);
      return layer === "rank" ? (segment.rank ?? Number.MAX_SAFE_INTEGER) : speciesLabel(segment.species);
    },
  };
}

function rankLook({ species }: Study) {
  const ranks = Math.max(1, ...species.map(({ rank }) => rank));
  const perClass = Math.ceil(ranks / FIRMNESS.length);
  const count = Math.ceil(ranks / perClass);
  const steps = Array.from({ length: count }, (_, index) => {
    const [first, last] = [index * perClass + 1, Math.min(ranks, (index + 1) * perClass)];
    const position = index / (count - 1 || 1);
    const label = first === last ? `${first}` : `${first}–${last}`;
    // A blend of the scale's two halves would be a muddy green.
    const color = FIRMNESS[Math.round(position * (FIRMNESS.length - 1))] ?? INK;
    return { color, width: 4.6 - 1.6 * position, label };
  });
  const key = (
    <div>
      <Ramp steps={steps} />
      <div class="row spread hint">
        <span>{t.fragile}</span>
        <span>{t.firm}</span>
      </div>
    </div>
  );
  return { road: ({ rank }: Segment) => steps[Math.floor(((rank ?? 0) - 1) / perClass)] ?? PLAIN_ROAD, key };
}

function lookOf(study: Study, risk: Risk | undefined, layer: Layer) {
  if (layer === "rank") return rankLook(study);
  if (layer === "species") {
    const styles = speciesStyles(study, 3.5);
    const standing = study.segments.map(({ species }) => species);
    const bare = standing.includes(null) ? [{ color: PLAIN_ROAD.color, label: common.noTrees }] : [];
    const key = <Key items={[...keyOf(styles, standing, speciesLabel), ...bare]} />;
    return { road: ({ species }: Segment) => styles.get(species ?? "") ?? PLAIN_ROAD, key };
  }
  const { column, format } = MEASURES[layer];
  const classes = classify(risk?.[column] ?? [], layer === "traffic" ? AMOUNT : HARM, format, t.none);
  return {
    road: (segment: Segment) => classes.style(measureOf(risk, layer, segment)),
    key: <Key items={classes.key} />,
  };
}

const RESTS_ON: Record<Layer, SourceLayer[]> = {
  closure: ["planting", "species", "storms", "repair"],
  loss: ["planting", "species", "storms"],
  traffic: ["roads", "traffic", "zones", "demand"],
  rank: ["planting", "species"],
  species: ["planting"],
};

interface RiskSceneProps {
  risk?: Risk;
  /** Figures whose towns are shown beside the closures that cut them off. */
  towns?: Figures;
}

export function RiskScene({ risk, towns }: RiskSceneProps) {
  const layer = shownLayer(risk);
  if (layer === "shelter") return <ShelterScene />;
  return <LayerScene risk={risk} layer={layer} towns={layer === "closure" ? towns : undefined} />;
}

export function LayerScene({ risk, layer, towns }: RiskSceneProps & { layer: Layer }) {
  const study = theStudy();
  const scene = useMemo((): Scene => {
    const { road, key } = lookOf(study, risk, layer);
    const { label } = layerText[layer];
    const content = (
      <>
        {key}
        {towns && <TownsKey before={towns} />}
        <Assumed brief layers={RESTS_ON[layer]} />
      </>
    );
    const note = (segment: Segment) =>
      [
        speciesLabel(segment.species),
        ...(layer === "species" ? [] : [`${label}: ${describe(risk, layer, segment)}`]),
      ].join("\n");
    return { road, note, legend: { title: label, content } };
  }, [study, risk, layer, towns, language.value]);
  return (
    <>
      <MapScene {...scene} />
      {towns && <TownCircles before={towns} />}
    </>
  );
}
