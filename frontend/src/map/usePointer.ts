import L from "leaflet";
import { useEffect } from "preact/hooks";
import type { Segment } from "../state/study";
import { nearest, project } from "./geometry";
import { asText, hoveredSegment, pointTaker, scene, selectedSegment } from "./scene";

const takesPoints = () => pointTaker.peek() ?? scene.peek().onPoint;

/** Tooltips and clicks on segments. */
export function usePointer(map: L.Map | null, segments: Segment[]): void {
  useEffect(() => {
    if (!map) return;
    const tooltip = L.tooltip({ direction: "top", offset: [0, -8], opacity: 1 });
    const reachPx = matchMedia("(pointer: coarse)").matches ? 18 : 9;
    const under = ({ lat, lng }: L.LatLng) =>
      nearest(segments, ...project([lng, lat]), reachPx / (256 * 2 ** map.getZoom()));

    const hover = (at?: L.LatLng) => {
      const segment = at && !takesPoints() ? under(at) : undefined;
      hoveredSegment.value = segment?.id ?? null;
      map.getContainer().classList.toggle("over-road", Boolean(segment));
      if (!segment || !at) return void tooltip.remove();
      const lines = [segment.label, scene.peek().note?.(segment)].filter(Boolean);
      tooltip
        .setLatLng(at)
        .setContent(asText(lines.join("\n")))
        .addTo(map);
    };

    const handlers: L.LeafletEventHandlerFnMap = {
      mousemove: ({ latlng }) => hover(latlng),
      movestart: () => hover(),
      click: ({ latlng }) => {
        const [onPoint, { onSegment }] = [takesPoints(), scene.peek()];
        const segment = under(latlng);
        hover();
        if (onPoint) onPoint(latlng.lng, latlng.lat);
        else if (!onSegment) selectedSegment.value = segment?.id ?? "";
        else if (segment) onSegment(segment);
      },
    };
    // Leaflet's own mouseout never fires from over one of its canvases.
    const leave = () => hover();
    map.getContainer().addEventListener("mouseleave", leave);
    map.on(handlers);
    return () => {
      map.getContainer().removeEventListener("mouseleave", leave);
      map.off(handlers);
      tooltip.remove();
    };
  }, [map, segments]);
}
