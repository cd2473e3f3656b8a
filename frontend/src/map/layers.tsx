/** The map's own layers, from the bottom up. Each is a component, so that it alone is drawn again. */
import L from "leaflet";
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { api, ok } from "../api/client";
import { useResource } from "../state/async";
import type { BaseMap, Segment, Study } from "../state/study";
import { language, localised } from "../text/language";
import { INK } from "../ui/colors";
import { unwrap } from "./geometry";
import { areMany } from "./Hospitals";
import { type Label, labelPainter, MOST_LARGE_ZONES } from "./labels";
import { PaintedLayer } from "./PaintedLayer";
import { PLAIN_ROAD, roadPainter, spacingOf } from "./roads";
import { hoveredSegment, scene, selectedSegment, UNDER_ROADS, useMapLayer } from "./scene";

/** Leaflet's own tiles lie at 200, and its overlays at 400. */
export const PANES = { land: 150, relief: 160, [UNDER_ROADS]: 300, roads: 350, highlight: 360, labels: 450 };

function usePaintedLayer(map: L.Map, pane: keyof typeof PANES): PaintedLayer {
  const layer = useMemo(() => new PaintedLayer(pane), []);
  useLayoutEffect(() => {
    layer.addTo(map);
    return () => layer.remove();
  }, [map]);
  return layer;
}

export function Land({ baseMap, near }: { baseMap?: BaseMap; near: number }) {
  useMapLayer(() => {
    const rings = (baseMap?.land.coordinates ?? []).flatMap((polygon) =>
      polygon.map((ring) => {
        const shift = unwrap(ring[0]?.[0] ?? 0, near) - (ring[0]?.[0] ?? 0);
        return ring.map(([lon = 0, lat = 0]) => L.latLng(lat, lon + shift));
      }),
    );
    const shared = { renderer: L.canvas({ pane: "land", padding: 0.4 }), interactive: false };
    const shallows = L.polygon(rings, { ...shared, color: "#d0e1e6", weight: 9, fill: false });
    const land = L.polygon(rings, {
      ...shared,
      color: "#b3c8ce",
      weight: 1,
      fillColor: "#f7f5ee",
      fillOpacity: 1,
    });
    return L.layerGroup([shared.renderer, shallows, land]);
  }, [baseMap]);
  return null;
}

/** It comes after the rest, and the map does without it if it fails. */
export function Relief({ study }: { study: Study }) {
  const params = { path: { study_id: study.id }, query: { version: study.version } };
  const { data } = useResource(`${study.id} ${study.version}`, () =>
    ok(api.GET("/api/v1/studies/{study_id}/relief", { params })),
  );
  useMapLayer(() => {
    const [west = 0, south = 0, east = 0, north = 0] = data?.bounds ?? [];
    return (
      data && L.imageOverlay(data.image, L.latLngBounds([south, west], [north, east]), { pane: "relief" })
    );
  }, [data]);
  return null;
}

export function Roads({ map, segments }: { map: L.Map; segments: Segment[] }) {
  const [all, highlight] = [usePaintedLayer(map, "roads"), usePaintedLayer(map, "highlight")];
  const spacing = useMemo(() => spacingOf(segments.map(({ shape }) => shape)), [segments]);
  const style = scene.value.road ?? (() => PLAIN_ROAD);
  const roads = useMemo(() => segments.map((s) => ({ shape: s.shape, style: style(s) })), [segments, style]);
  const drawn = useRef<typeof roads>([]);

  // A view sets its scene each time it renders, mostly to the same effect.
  useLayoutEffect(() => {
    const unchanged = roads.every(({ shape, style: { color, width, dashed, pattern } }, index) => {
      const old = drawn.current[index];
      return (
        old?.shape === shape &&
        old.style.color === color &&
        old.style.width === width &&
        old.style.dashed === dashed &&
        old.style.pattern === pattern
      );
    });
    if (!unchanged || roads.length !== drawn.current.length) all.paint(roadPainter(roads, spacing));
    drawn.current = roads;
  }, [roads]);

  const marked = [hoveredSegment.value, selectedSegment.value];
  useLayoutEffect(() => {
    const chosen = roads.filter((_, index) => marked.includes(segments[index]?.id ?? null));
    const bold = chosen.map((road) => ({
      ...road,
      style: { ...road.style, width: Math.max(5, road.style.width) },
    }));
    highlight.paint(roadPainter(bold, spacing, { color: INK, width: 4.5 }));
  }, [marked.some(Boolean) && roads, ...marked]);
  return null;
}

const NO_HOSPITALS: Study["hospitals"] = [];

export function Labels({
  map,
  zones,
  hospitals = NO_HOSPITALS,
  baseMap,
  near,
}: {
  map: L.Map;
  zones?: Study["zones"];
  hospitals?: Study["hospitals"];
  baseMap?: BaseMap;
  near: number;
}) {
  const layer = usePaintedLayer(map, "labels");
  const { cutOff = [] } = scene.value;
  const [fontsReady, setFontsReady] = useState(false);
  useEffect(() => void document.fonts.ready.then(() => setFontsReady(true)), []);

  useLayoutEffect(() => {
    const label = (
      place: { name: string; local_name: string; lon: number; lat: number },
      kind: Label["kind"],
    ) => ({
      text: localised(place.name, place.local_name),
      position: [unwrap(place.lon, near), place.lat],
      kind,
    });
    const isCutOff = new Set(cutOff);
    const largestFirst = (zones ?? []).toSorted((a, b) => (b.population ?? 0) - (a.population ?? 0));
    const named = largestFirst.map((zone, place) =>
      label(zone, isCutOff.has(zone.id) ? "cut-off" : place < MOST_LARGE_ZONES ? "zone" : "small zone"),
    );
    const zoneNames = new Set(largestFirst.map(({ name }) => name));
    const towns = (baseMap?.towns ?? []).filter(({ name }) => !zoneNames.has(name));
    layer.paint(
      labelPainter(
        [...named, ...towns.map((town) => label(town, "town"))],
        (areMany(hospitals) ? [] : hospitals).map(({ lon, lat }) => [lon, lat]),
      ),
    );
  }, [zones, hospitals, baseMap, cutOff.join("\n"), language.value, fontsReady]);
  return null;
}
