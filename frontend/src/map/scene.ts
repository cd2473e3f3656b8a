/** What a view may ask of the map. */
import { signal } from "@preact/signals";
import type L from "leaflet";
import type { ComponentChildren } from "preact";
import { useEffect, useLayoutEffect, useRef } from "preact/hooks";
import { textParam } from "../state/link";
import type { BaseMap, Segment } from "../state/study";
import { language } from "../text/language";
import { type Bounds, boundsOf } from "./geometry";
import type { RoadStyle } from "./roads";

export interface Scene {
  /** How to draw each of the study's segments. By default, grey. */
  road?: (segment: Segment) => RoadStyle;
  /** Lines of plain text under the segment's name in its tooltip. */
  note?: (segment: Segment) => string;
  legend?: { title: string; content: ComponentChildren };
  /** Leaves sea around the network, as for a storm's track. */
  roomy?: boolean;
  /** The ids of zones to mark as cut off. */
  cutOff?: readonly string[];
  /** What a click on a segment does. By default, it opens the segment's card. */
  onSegment?: (segment: Segment) => void;
  /** Takes all clicks on the map, as for drawing. */
  onPoint?: (lon: number, lat: number) => void;
  /** What the view adds to a segment's card. Null shows no card, where the panel deals with the segment. */
  card?: ((segment: Segment) => ComponentChildren) | null;
  /** Hides the open study, and shows this land and these towns instead. Null shows the study's land alone. */
  elsewhere?: BaseMap | null;
  /** What the map fits, in place of the open study. */
  bounds?: Bounds;
}

/** Whether the map is larger than on a phone. */
export const ROOMY = matchMedia("(min-width: 801px)");

export const scene = signal<Scene>({});
/** Takes all clicks on the map, as `onPoint` does, for a form that is shown beside any scene. */
export const pointTaker = signal<Scene["onPoint"]>(undefined);
export const leaflet = signal<L.Map | null>(null);
/** The id of the segment whose card is open. */
export const selectedSegment = textParam("segment");
/** The id of the segment under the pointer, on the map or in a table. */
export const hoveredSegment = signal<string | null>(null);

/** Sets the scene for as long as it is rendered. Render one at a time. */
export function MapScene(props: Scene) {
  const own = useRef(props);
  useLayoutEffect(() => {
    own.current = props;
    scene.value = props;
  });
  useLayoutEffect(
    () => () => {
      if (scene.peek() === own.current) scene.value = {};
      hoveredSegment.value = null;
    },
    [],
  );
  return null;
}

/** The pane for a layer that belongs under the roads: `L.polygon(rings, { pane: UNDER_ROADS })`. */
export const UNDER_ROADS = "under-roads";

/** Keeps a Leaflet layer on the map, making it anew when `inputs` or the language change. */
export function useMapLayer(make: () => L.Layer | null | undefined, inputs: unknown[]): void {
  const map = leaflet.value;
  useEffect(() => {
    const layer = map && make()?.addTo(map);
    return () => layer?.remove();
  }, [map, language.value, ...inputs]);
}

/** Content for `bindTooltip`. Leaflet would read a bare string as HTML. */
export function asText(text: string): HTMLElement {
  return Object.assign(document.createElement("div"), { textContent: text });
}

export function showBounds([west = 0, south = 0, east = 0, north = 0]: Bounds, maxZoom = 16): void {
  const map = leaflet.peek()?.invalidateSize();
  if (!map) return;
  const margin = Math.min(map.getSize().x, map.getSize().y) * (scene.peek().roomy ? 0.16 : 0.08);
  const corners: L.LatLngTuple[] = [
    [south, west],
    [north, east],
  ];
  map.fitBounds(corners, { padding: [margin, margin], maxZoom, animate: false });
}

let isSteered = false;

/** Whether the map is moving by itself. Only where the planner takes it is written to the link. */
export const isSteering = () => isSteered;

export function steer(move: () => void): void {
  const before = isSteered;
  isSteered = true;
  move();
  isSteered = before;
}

const CLEAR_PX = 28;

/** Moves the map as little as it takes to bring a segment out from behind its card and the legend. */
export function keepInSight(segment: Segment): void {
  const map = leaflet.peek();
  if (!map) return;
  const area = map.getContainer().getBoundingClientRect();
  const [card, legend] = [".map-card", ".map-legend"].map((box) =>
    document.querySelector(box)?.getBoundingClientRect(),
  );
  // On a phone the card rises from the foot of the screen; elsewhere it stands at the map's left.
  const isSheet = card && card.width >= area.width;
  const free = {
    left: (card && !isSheet ? card.right : area.left) + CLEAR_PX,
    right: area.right - CLEAR_PX,
    top: area.top + CLEAR_PX,
    bottom: Math.min(area.bottom, isSheet ? card.top : Infinity) - CLEAR_PX,
  };
  const [west, south, east, north] = boundsOf(segment.lines.flat());
  const [low, high] = [
    map.latLngToContainerPoint([north, west]),
    map.latLngToContainerPoint([south, east]),
  ].map((point) => point.add([area.left, area.top])) as [L.Point, L.Point];
  const shift = (from: number, to: number, least: number, most: number) =>
    to - from > most - least
      ? (from + to - least - most) / 2
      : Math.min(0, from - least) + Math.max(0, to - most);
  const sideways = shift(low.x, high.x, free.left, free.right);
  const isOverLegend = legend && high.x - sideways > legend.left;
  const upwards = shift(
    low.y,
    high.y,
    free.top,
    isOverLegend ? Math.min(free.bottom, legend.top - CLEAR_PX) : free.bottom,
  );
  if (sideways || upwards) steer(() => map.panBy([sideways, upwards], { animate: false }));
}

export function showSegment({ id }: Segment): void {
  selectedSegment.value = id;
}

/** Props that link a table of segments to the map. */
export function linkedToMap() {
  return {
    rowKey: ({ id }: Segment) => id,
    selected: selectedSegment.value,
    onSelect: showSegment,
    onHover: (segment: Segment | null) => {
      hoveredSegment.value = segment?.id ?? null;
    },
  };
}
