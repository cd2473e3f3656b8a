import type L from "leaflet";
import { useLayoutEffect } from "preact/hooks";
import { textParam } from "../state/link";
import { openStudy, type Study } from "../state/study";
import { isSteering, keepInSight, scene, selectedSegment, showBounds, steer } from "./scene";

/** Latitude, longitude and zoom. Without it the map shows the whole study, whatever the window's size. */
export const camera = textParam("map");

function describe(map: L.Map): string {
  const { lat, lng } = map.getCenter();
  return [lat.toFixed(4), lng.toFixed(4), map.getZoom().toFixed(2)].join();
}

/** Keeps the map's place and the link in step. */
export function useCamera(map: L.Map | null, study: Study | null): void {
  const wanted = camera.value;
  useLayoutEffect(() => {
    if (!map) return;
    const follow = () =>
      steer(() => {
        map.invalidateSize();
        const [lat = Number.NaN, lon = Number.NaN, zoom = Number.NaN] = camera.value.split(",").map(Number);
        if (camera.value === describe(map)) return;
        if (Number.isFinite(lat + lon + zoom)) map.setView([lat, lon], zoom, { animate: false });
        else showBounds(scene.peek().bounds ?? study?.bounds ?? [-150, -50, 170, 65]);
        const selected = openStudy.peek()?.segmentById.get(selectedSegment.value);
        if (selected && document.querySelector(".map-card")) keepInSight(selected);
      });
    const record = () => {
      map.getContainer().dataset.camera = describe(map);
      if (!isSteering()) camera.value = describe(map);
    };
    map.on("moveend", record);
    follow();
    const watcher = new ResizeObserver(follow);
    watcher.observe(map.getContainer());
    return () => {
      watcher.disconnect();
      map.off("moveend", record);
    };
  }, [map, study?.id, wanted, Boolean(selectedSegment.value), scene.value.roomy, scene.value.bounds?.join()]);
}
