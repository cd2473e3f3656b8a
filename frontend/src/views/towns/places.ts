/** Towns, hospitals and depots as one kind of thing: a place on the map, read and saved a layer at a time. */
import { api, ok } from "../../api/client";
import { unwrap } from "../../map/geometry";
import { editOfStudy, ofStudy, reloadStudies, theStudy } from "../../state/study";
import { localised, strings } from "../../text/language";

export const LAYERS = ["zones", "facilities", "depots"] as const;
export type Layer = (typeof LAYERS)[number];

export const placeNames = strings<Record<Layer, string>>(
  { zones: "Town", facilities: "Hospital", depots: "Depot" },
  { zones: "城镇", facilities: "医院", depots: "抢修基地" },
);

export interface Place {
  layer: Layer;
  id: string;
  name: string;
  lon: number;
  lat: number;
  /** Where it joins the roads. Without it, the service takes the nearest node. */
  node?: string;
  local_name?: string;
  population?: number | null;
  kind?: string;
  crews?: number;
}

export const labelOf = ({ id, name, local_name }: Place) => localised(name || id, local_name);
export const keyOf = ({ layer, id }: Place) => `${layer} ${id}`;

export async function loadPlaces(): Promise<Place[]> {
  const layers = LAYERS.map(async (layer) => {
    const { features } = await ok(api.GET(`/api/v1/studies/{study_id}/${layer}`, ofStudy()));
    return features.map(({ geometry: { coordinates }, properties }) => {
      const [lon = 0, lat = 0] = coordinates;
      return { ...properties, layer, lon, lat };
    });
  });
  return (await Promise.all(layers)).flat();
}

export function movedTo(place: Place, lon: number, lat: number): Place {
  const rounded = (degrees: number) => Number(degrees.toFixed(5));
  return { ...place, lon: rounded(unwrap(lon, 0)), lat: rounded(lat), node: undefined };
}

/** A place that is not saved yet, in the middle of the roads. */
export function newPlace(layer: Layer, others: Place[]): Place {
  const taken = new Set(others.map(({ id }) => id));
  let count = 1;
  const idOf = () => `${layer[0]?.toUpperCase()}${count}`;
  while (taken.has(idOf())) count++;
  const [west = 0, south = 0, east = 0, north = 0] = theStudy().bounds;
  const place = { layer, id: idOf(), name: "", lon: 0, lat: 0, ...(layer === "depots" && { crews: 1 }) };
  return movedTo(place, (west + east) / 2, (south + north) / 2);
}

/** Makes `places` the whole of one layer, in a new version of the study. */
export async function saveLayer(layer: Layer, places: Place[]): Promise<void> {
  const own = places.filter((place) => place.layer === layer);
  const body = { [layer]: Object.fromEntries(own.map(({ layer: _, id, ...rest }) => [id, rest])) };
  await ok(api.PUT(`/api/v1/studies/{study_id}/${layer}`, { ...editOfStudy(), body: body as never }));
  await reloadStudies();
}
