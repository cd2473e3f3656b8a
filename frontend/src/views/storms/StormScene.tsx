import L from "leaflet";
import type { ComponentChildren } from "preact";
import { useMemo } from "preact/hooks";
import { classify } from "../../map/classes";
import { Ramp } from "../../map/Ramp";
import { PLAIN_ROAD, type RoadStyle } from "../../map/roads";
import { asText, MapScene, type Scene, UNDER_ROADS, useMapLayer } from "../../map/scene";
import { textParam } from "../../state/link";
import { isActive, type RunState } from "../../state/runs";
import type { Segment } from "../../state/study";
import { levelsFrom } from "../../text/beaufort";
import { chance, hours, number, percent, windSpeed } from "../../text/format";
import { language, strings } from "../../text/language";
import { Assumed } from "../../ui/Assumed";
import { ACCENT, BLUE, blend, CONTRAST, DANGER, HARM } from "../../ui/colors";
import { Segmented } from "../../ui/fields";
import { Key, type KeyItem } from "../../ui/Key";
import { Loading } from "../../ui/states";
import { depotLabel } from "./Depots";
import { type Condition, conditionsAt, cutOffAt, type Response } from "./playback";
import { playedHour } from "./Recovery";
import { stormText } from "./text";

const t = strings(
  {
    show: "Roads by",
    closures: "Closures",
    draw: (draw: number) => `Draw ${draw}`,
    none: "None",
    track: "Track",
    depots: "Depots, with their crews",
    route: { next: "Next job", later: "Later jobs", driven: "Route" },
    reopens: (after: string) => `Reopens after ${after}`,
  },
  {
    show: "道路显示",
    closures: "通阻状态",
    draw: (draw) => `抽样 ${draw}`,
    none: "无",
    track: "路径",
    depots: "基地及队伍数",
    route: { next: "下一任务", later: "后续任务", driven: "行车路线" },
    reopens: (after) => `${after}后抢通`,
  },
);

const LAYERS = ["closures", "chance", "fallen"] as const;
const roadsBy = textParam("storm_layer");
const layersOf = ({ draw, ensemble }: Response) =>
  LAYERS.filter((layer) => draw || ensemble || layer !== "chance");
const layerOf = (response: Response) =>
  layersOf(response).find((layer) => layer === roadsBy.value) ?? (response.ensemble ? "chance" : "closures");

const CHANCES = [0.01, 0.1, 0.3, 0.6, 0.9];
const chanceStyle = (band: number): RoadStyle =>
  band < 0 ? PLAIN_ROAD : { color: blend(HARM, band / 4), width: 2.6 + 0.7 * band };
const chanceKey = (): KeyItem[] =>
  [0, ...CHANCES]
    .map((from, above) => ({
      color: chanceStyle(above - 1).color,
      label: `${percent(from)} – ${percent(CHANCES[above] ?? 1)}`,
    }))
    .reverse();

const TRACK = "#2c2761";
const WIND = ["#dedaf7", "#b9b0e8", "#9684d5", "#7553b8", "#4b2588"];
const windColor = (level: number) => blend(WIND, (level - 8) / 9);

const STYLES: Record<Condition | "open", RoadStyle> = {
  closed: { color: "#b3260b", width: 4 },
  repairing: { color: CONTRAST, width: 7 },
  reopened: { color: BLUE, width: 2.4 },
  open: { color: "#8d9793", width: 2 },
};

function stormLayer({ footprint, track, ensemble }: Response): L.Layer {
  const renderer = L.canvas({ pane: UNDER_ROADS, padding: 0.4 });
  const bands = footprint.map(({ level, polygons }) =>
    L.polygon(L.GeoJSON.coordsToLatLngs(polygons, 2), {
      renderer,
      interactive: false,
      color: "#fff",
      weight: 1,
      opacity: 0.9,
      fillColor: windColor(level),
      fillOpacity: 0.55,
      smoothFactor: 0.3,
    }),
  );
  const places = track.map(({ lat, lon }) => L.latLng(lat, lon));
  const line = L.polyline(places, { color: TRACK, weight: 2, dashArray: "6 5", interactive: false });
  const fixes = track.map(({ lat, lon, wind_ms }) => {
    const dot = L.circleMarker([lat, lon], {
      radius: 4,
      color: "#fff",
      weight: 1.5,
      fillColor: TRACK,
      fillOpacity: 1,
    });
    return wind_ms === null ? dot : dot.bindTooltip(asText(windSpeed(wind_ms)));
  });
  const members = (ensemble?.members ?? []).map(({ path }) =>
    L.polyline(L.GeoJSON.coordsToLatLngs(path), {
      renderer,
      color: TRACK,
      weight: 1,
      opacity: 0.3,
      interactive: false,
    }),
  );
  // One member's wind would pass for that of them all.
  return L.layerGroup([renderer, ...(ensemble ? members : bands), line, ...fixes]);
}

const shownDepots = ({ depots, proposed_depots }: Response) =>
  depots?.length ? depots : (proposed_depots ?? []);

function crewLayer(response: Response, crew?: number): L.Layer {
  const mark = ({ lat, lon }: { lat: number; lon: number }, text: string, title: string) =>
    L.marker([lat, lon], {
      icon: L.divIcon({
        className: "depot-marker",
        html: asText(text),
        iconSize: [22, 22],
        iconAnchor: [24, 0],
      }),
      keyboard: false,
    }).bindTooltip(asText(title));
  const start = crew && response.travel?.starts[crew - 1];
  if (start) return mark(start, String(crew), stormText.crew(crew));
  return L.layerGroup(
    shownDepots(response).map((depot) => mark(depot, number(depot.crews), depotLabel(depot))),
  );
}

const ROUTE = { next: STYLES.repairing, later: STYLES.closed, driven: { color: BLUE, width: 4 } };

/** One crew's roads, by segment. */
function routeOf({ repairs }: Response, crew: number): Map<string, RoadStyle> {
  const own = repairs.filter((repair) => repair.crew === crew);
  const next = own.find(({ reopens_with }) => !reopens_with)?.segment;
  return new Map([
    ...own.flatMap(({ route }) => route ?? []).map((id) => [id, ROUTE.driven] as const),
    ...own.map(
      ({ segment, reopens_with }) =>
        [segment, (reopens_with ?? segment) === next ? ROUTE.next : ROUTE.later] as const,
    ),
  ]);
}

interface StormSceneProps extends Pick<Scene, "onPoint" | "onSegment"> {
  title: string;
  state: RunState<Response>;
  /** Shows this crew's route alone. */
  crew?: number;
  /** What a segment's card holds besides. */
  more?: (segment: Segment) => ComponentChildren;
}

function Legend({ response, items }: { response: Response; items: KeyItem[] }) {
  const names = {
    closures: response.draw ? t.draw(response.draw) : t.closures,
    chance: stormText.chance,
    fallen: stormText.fallen,
  };
  const options = layersOf(response).map((value) => ({ value, label: names[value] }));
  const choose = (value: (typeof LAYERS)[number]) => {
    roadsBy.value = value;
  };
  const track: KeyItem[] = response.track.length ? [{ color: TRACK, label: t.track, shape: "dashed" }] : [];
  const depots: KeyItem[] = shownDepots(response).length
    ? [{ color: ACCENT, label: t.depots, shape: "dot" }]
    : [];
  const towns: KeyItem[] = response.cut_off.length
    ? [{ color: DANGER, label: stormText.cutOff, shape: "dot" }]
    : [];
  return (
    <>
      <Segmented label={t.show} hideLabel value={layerOf(response)} options={options} onChange={choose} />
      <div class="row top">
        <Key items={items} />
        <Key items={[...towns, ...depots, ...track]} />
      </div>
      {response.footprint.length > 0 && !response.ensemble && (
        <>
          <h3>{stormText.level}</h3>
          <Ramp
            steps={levelsFrom(response.footprint[0]?.level ?? 10).map((level) => ({
              color: `${windColor(level)}a6`,
              label: `${level}`,
            }))}
          />
        </>
      )}
      <Assumed brief />
    </>
  );
}

/** A storm's track and wind, with the roads as they stand at the played hour. */
export function StormScene({ title, state, crew, more, ...clicks }: StormSceneProps) {
  const response = state.result;
  const isComing = isActive(state.run);
  useMapLayer(() => (response && !crew ? stormLayer(response) : null), [response, crew]);
  useMapLayer(() => response && crewLayer(response, crew), [response, crew]);
  const { damage, repairs, classes } = useMemo(() => {
    const fallen = response?.damage.map(({ fallen_trees }) => fallen_trees) ?? [];
    return {
      damage: new Map(response?.damage.map((entry) => [entry.segment, entry])),
      repairs: new Map(response?.repairs.map((repair) => [repair.segment, repair])),
      classes: classify([0, ...fallen], HARM, (trees) => number(trees, 2), t.none),
    };
  }, [response, language.value]);
  if (!response)
    return (
      <MapScene
        {...clicks}
        roomy
        card={more}
        legend={isComing ? { title, content: <Loading /> } : undefined}
      />
    );

  const hour = playedHour.value ?? 0;
  const conditions = conditionsAt(response, hour);
  const conditionOf = ({ id }: Segment) => conditions.get(id) ?? "open";
  const fallenOn = ({ id }: Segment) => damage.get(id)?.fallen_trees ?? 0;
  const chanceOn = ({ id }: Segment) => response.closure_chance?.[id] ?? 0;
  const note = (segment: Segment) => {
    const [level, repair] = [damage.get(segment.id)?.level, repairs.get(segment.id)];
    const lines = [
      stormText[conditionOf(segment)],
      (response.draw || response.ensemble) && `${stormText.closureChance}: ${chance(chanceOn(segment))}`,
      `${stormText.fallen}: ${number(fallenOn(segment), fallenOn(segment) < 10 ? 1 : 0)}`,
      level && `${stormText.level}: ${level}`,
      repair && t.reopens(hours(repair.end_hour)),
    ];
    return lines.filter(Boolean).join("\n");
  };
  const card = (segment: Segment) => (
    <>
      <p class="card tinted lines">{note(segment)}</p>
      {more?.(segment)}
    </>
  );
  if (crew) {
    const route = routeOf(response, crew);
    const items = (["next", "later", "driven"] as const).map((name) => ({
      color: ROUTE[name].color,
      label: t.route[name],
    }));
    const legend = { title: stormText.crew(crew), content: <Key items={items} /> };
    return <MapScene road={({ id }) => route.get(id) ?? PLAIN_ROAD} {...{ note, card, legend }} />;
  }
  const states = Object.entries(STYLES).map(([name, { color }]) => ({
    color,
    label: stormText[name as keyof typeof STYLES],
  }));
  const { road, key } = {
    closures: { road: (segment: Segment) => STYLES[conditionOf(segment)], key: states },
    chance: {
      road: (segment: Segment) => chanceStyle(CHANCES.findLastIndex((from) => chanceOn(segment) >= from)),
      key: chanceKey(),
    },
    fallen: { road: (segment: Segment) => classes.style(fallenOn(segment)), key: classes.key },
  }[layerOf(response)];
  return (
    <MapScene
      {...clicks}
      roomy
      road={road}
      note={note}
      card={card}
      cutOff={cutOffAt(response, hour).map(({ id }) => id)}
      legend={{ title, content: <Legend response={response} items={key} /> }}
    />
  );
}
