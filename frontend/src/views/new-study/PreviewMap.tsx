import L from "leaflet";
import { useLayoutEffect } from "preact/hooks";
import { asText, MapScene, UNDER_ROADS, useMapLayer } from "../../map/scene";
import { camera } from "../../map/useCamera";
import { kilometres } from "../../text/format";
import { localised, strings } from "../../text/language";
import { afterPlace, said } from "../../text/messages";
import { DANGER, INK } from "../../ui/colors";
import { Key, type KeyItem } from "../../ui/Key";
import type { Preview } from "./draft";
import { chosenFeature, type Feature, hiddenKinds, type Kind, kindNames, kindOf, LOOKS } from "./kinds";

const t = strings(
  { title: "Preview", zones: "Where trips start and end", problems: "Problems" },
  { title: "预览", zones: "出行起讫点", problems: "问题" },
);

const latLng = ([lon = 0, lat = 0]: readonly number[]) => L.latLng(lat, lon);
const linesOf = ({ geometry }: Feature) => geometry.coordinates.map((line) => line.map(latLng));

function describe(feature: Feature): string {
  const { kind, name, length_km } = feature.properties;
  const details = kind === "line" ? [] : [kind !== "piece" && name, kilometres(length_km)];
  return [kindNames[kindOf(feature)], ...details].filter(Boolean).join(" · ");
}

function dot(position: readonly number[], text: string, style: L.CircleMarkerOptions): L.Layer {
  return L.circleMarker(latLng(position), { weight: 2, fillOpacity: 1, ...style }).bindTooltip(() =>
    asText(text),
  );
}

/** Until there are roads to show, the map stays on the open study. */
export function PreviewMap({ preview }: { preview: Preview | null }) {
  const { features = [], zones = [], problems = [], bounds, base_map } = preview ?? {};
  const present = new Set(features.map(kindOf));
  const kinds = (Object.keys(LOOKS) as Kind[]).filter(
    (kind) => present.has(kind) && !hiddenKinds.value.includes(kind),
  );
  const chosen = features.find(({ id }) => id === chosenFeature.value);

  useMapLayer(() => {
    const lines = kinds.flatMap((kind) =>
      features
        .filter((feature) => kindOf(feature) === kind)
        .map((feature) =>
          L.polyline(linesOf(feature), LOOKS[kind]).bindTooltip(() => asText(describe(feature)), {
            sticky: true,
          }),
        ),
    );
    const seats = zones.map(({ position, name, local_name }) =>
      dot(position, localised(name, local_name), { radius: 4, color: INK, fillColor: "#fff" }),
    );
    const faults = problems.flatMap(({ position, place, cause }) =>
      position
        ? dot(position, said(place) + afterPlace(cause), { radius: 7, color: "#fff", fillColor: DANGER })
        : [],
    );
    return L.layerGroup([...lines, ...seats, ...faults]);
  }, [preview, kinds.join()]);
  useMapLayer(
    () => chosen && L.polyline(linesOf(chosen), { pane: UNDER_ROADS, color: "#ffe066", weight: 16 }),
    [chosen],
  );
  // The map fits roads in a new place, and the open study again afterwards; a changed choice leaves it still.
  const place = bounds?.map((degrees) => degrees.toFixed(1)).join();
  useLayoutEffect(() => {
    if (!place) return;
    camera.value = "";
    return () => {
      camera.value = "";
    };
  }, [place]);
  useLayoutEffect(() => {
    chosenFeature.value = null;
  }, [preview]);

  if (!bounds || !base_map) return null;
  const items: KeyItem[] = kinds
    .toReversed()
    .map((kind) => ({ color: LOOKS[kind].color, label: kindNames[kind] }));
  if (zones.length) items.push({ color: INK, label: t.zones, shape: "dot" });
  if (problems.some(({ position }) => position))
    items.push({ color: DANGER, label: t.problems, shape: "dot" });
  return (
    <MapScene
      elsewhere={base_map}
      bounds={bounds}
      legend={{ title: t.title, content: <Key items={items} /> }}
    />
  );
}
