import L from "leaflet";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { useResource } from "../state/async";
import { choiceParam } from "../state/link";
import { service } from "../state/service";
import { type Hospital, openStudy, type Segment } from "../state/study";
import { strings } from "../text/language";
import { Button } from "../ui/Button";
import { HospitalKey, Hospitals } from "./Hospitals";
import { Labels, Land, PANES, Relief, Roads } from "./layers";
import { leaflet, pointTaker, ROOMY, scene, selectedSegment, useMapLayer } from "./scene";
import { camera, useCamera } from "./useCamera";
import { usePointer } from "./usePointer";

const t = strings(
  {
    map: "Map",
    keys: "Map of the roads. Arrow keys move it; plus and minus zoom.",
    zoomIn: "Zoom in",
    zoomOut: "Zoom out",
    fit: "Show the whole network",
    tiles: "Online base map",
    land: "Land: Natural Earth",
    relief: "Elevation: Mapzen",
    towns: "Towns: GeoNames",
  },
  {
    map: "地图",
    keys: "路网地图。用方向键平移，用加号和减号缩放。",
    zoomIn: "放大",
    zoomOut: "缩小",
    fit: "显示整个路网",
    tiles: "在线底图",
    land: "陆地：Natural Earth",
    relief: "高程：Mapzen",
    towns: "城镇：GeoNames",
  },
);

const tiles = choiceParam("tiles", ["off", "on"]);
const NO_SEGMENTS: Segment[] = [];

function createMap(container: HTMLElement): L.Map {
  const map = L.map(container, {
    preferCanvas: true,
    zoomControl: false,
    attributionControl: false,
    trackResize: false,
    zoomSnap: 0,
    wheelPxPerZoomLevel: 40,
    minZoom: 1,
    maxZoom: 18,
  });
  for (const [name, level] of Object.entries(PANES)) map.createPane(name).style.zIndex = String(level);
  L.control.scale({ imperial: false }).addTo(map);
  return map.setView([0, 0], 2);
}

function Legend({ hospitals = [] }: { hospitals?: Hospital[] }) {
  const { legend } = scene.value;
  // On a phone, an open legend would hide half of the map.
  const [open, setOpen] = useState(ROOMY.matches);
  useLayoutEffect(() => {
    ROOMY.onchange = () => setOpen(ROOMY.matches);
  }, []);
  if (!legend) return null;
  return (
    <details
      class="map-legend map-box disclosure"
      open={open}
      onToggle={(event) => setOpen(event.currentTarget.open)}
    >
      <summary>
        <span>{legend.title}</span>
      </summary>
      <div class="stack tight">
        {legend.content}
        {hospitals.length > 0 && <HospitalKey hospitals={hospitals} />}
      </div>
    </details>
  );
}

function Tools({ map }: { map: L.Map }) {
  const toggleTiles = () => {
    tiles.value = tiles.value === "on" ? "off" : "on";
  };
  const fit = () => {
    camera.value = "";
  };
  return (
    <div class="map-tools map-box">
      <Button kind="quiet" icon="plus" label={t.zoomIn} onClick={() => map.zoomIn()} />
      <Button kind="quiet" icon="minus" label={t.zoomOut} onClick={() => map.zoomOut()} />
      <Button kind="quiet" icon="fit" label={t.fit} onClick={fit} />
      {service.value?.tile_url && (
        <Button
          kind="quiet"
          icon="layers"
          label={t.tiles}
          pressed={tiles.value === "on"}
          onClick={toggleTiles}
        />
      )}
    </div>
  );
}

export function MapArea() {
  const container = useRef<HTMLDivElement>(null);
  const [map, study, { elsewhere }] = [leaflet.value, openStudy.value, scene.value];
  const onPoint = pointTaker.value ?? scene.value.onPoint;
  const shown = elsewhere === undefined ? study : null;
  const baseMap = elsewhere ?? study?.baseMap;
  const near = (elsewhere ? elsewhere.land.coordinates[0]?.[0]?.[0]?.[0] : study?.bounds[0]) ?? 0;
  const segments = shown?.segments ?? NO_SEGMENTS;
  const selected = shown?.segmentById.get(selectedSegment.value);
  // The card draws a chart, whose library would slow the first paint.
  const SegmentCard = useResource(study && "card", () => import("../views/segment/SegmentCard")).data
    ?.SegmentCard;
  const tileUrl = tiles.value === "on" && service.value?.tile_url;
  const roadsCredit = shown?.settings.sources.find(({ layer }) => layer === "roads")?.credit;
  const townsCredit = !roadsCredit?.includes("GeoNames") && t.towns;
  const credit = [
    tileUrl && service.value?.tile_attribution,
    roadsCredit?.replace(/\.$/, ""),
    t.land,
    study && !elsewhere && t.relief,
    townsCredit,
  ]
    .filter(Boolean)
    .join(" · ");

  useLayoutEffect(() => {
    const made = container.current && createMap(container.current);
    leaflet.value = made;
    return () => {
      leaflet.value = null;
      // Layers take themselves off first.
      setTimeout(() => made?.remove());
    };
  }, []);
  // Leaflet keeps classes of its own on the container, so Preact must not write them all anew.
  useLayoutEffect(
    () => void container.current?.classList.toggle("picking", Boolean(onPoint)),
    [Boolean(onPoint)],
  );
  useCamera(map, study);
  usePointer(map, segments);
  useMapLayer(() => (tileUrl ? L.tileLayer(tileUrl, { referrerPolicy: "origin" }) : null), [tileUrl]);

  return (
    <section class="map-area" aria-label={t.map}>
      <div ref={container} class="map" role="application" aria-label={t.keys} />
      {map && (
        <>
          <Land baseMap={baseMap} near={near} />
          {study && !elsewhere && <Relief study={study} />}
          <Roads map={map} segments={segments} />
          <Labels map={map} zones={shown?.zones} hospitals={shown?.hospitals} baseMap={baseMap} near={near} />
          {shown && <Hospitals hospitals={shown.hospitals} />}
          <Tools map={map} />
        </>
      )}
      <Legend hospitals={shown?.hospitals} />
      <div class="map-credit" title={credit}>
        {credit}
      </div>
      {selected && SegmentCard && scene.value.card !== null && (
        <SegmentCard key={selected.id} segment={selected} />
      )}
    </section>
  );
}
