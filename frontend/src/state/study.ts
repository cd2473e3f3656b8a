/** The open study, loaded whole, so that the map answers without waiting for the service. */
import { batch, signal } from "@preact/signals";
import { ApiError, allPages, api, ok, type Schemas } from "../api/client";
import { type Position, type Shape, shapeOf, unwrap } from "../map/geometry";
import { common } from "../text/common";
import { currency } from "../text/format";
import { localised } from "../text/language";
import { segmentNames } from "../text/names";
import { go, numberParam, setParams, textParam } from "./link";

export type BaseMap = Schemas["BaseMap"];
export type Zone = Schemas["Zone"] & { lon: number; lat: number; readonly label: string };
export type Species = Schemas["Species"] & { readonly label: string };
export type Measure = Schemas["Measure"] & { readonly label: string };
export type Hospital = Schemas["Facility"] & { lon: number; lat: number };
/** A measure, with the species that it plants. Plans and rules write it as `text`. */
export interface Work {
  text: string;
  measure: Measure;
  species?: Species;
}
export type Segment = Schemas["Segment"] & {
  /** Its place in the study's order, which is also that of a result's columns. */
  index: number;
  /** Its name in the reader's language, unlike any other segment's. */
  readonly label: string;
  lines: Position[][];
  shape: Shape;
};

export interface Study extends Omit<Schemas["StudyDetail"], "segments" | "zones" | "species" | "measures"> {
  segments: Segment[];
  segmentById: Map<string, Segment>;
  species: Species[];
  speciesById: Map<string, Species>;
  /** Plain replanting first. */
  measures: Measure[];
  works: Work[];
  workByText: Map<string, Work>;
  zones: Zone[];
  hospitals: Hospital[];
  baseMap: BaseMap;
}

export const studies = signal<Schemas["StudySummary"][] | null>(null);
export const openStudy = signal<Study | null>(null);
export const studyParam = textParam("study");
/** Set by a shared link, so that later edits do not change what it shows. */
export const pinnedVersion = numberParam("version");

const LAST_OPENED = "windfirm.study";

/** The open study. A view is only rendered once there is one, unless it is registered as `standalone`. */
export function theStudy(): Study {
  if (!openStudy.value) throw new Error("No study is open");
  return openStudy.value;
}

export const speciesLabel = (id: string | null | undefined) =>
  id ? (theStudy().speciesById.get(id)?.label ?? id) : common.noTrees;

/** Whether heights, set-backs and widths decide which fallen trees block. */
export const blocksByGeometry = () => theStudy().settings.model.blocking_by_geometry;

/** Request options that name the open study and its version. */
export function ofStudy<Query extends object>(query?: Query) {
  const { id, version } = theStudy();
  return { params: { path: { study_id: id }, query: { version, ...(query as Query) } } };
}

/** Request options for an edit of the open study. Call `reloadStudies` after it. */
export function editOfStudy() {
  const { id, version } = theStudy();
  return { params: { path: { study_id: id }, header: { "if-match": `"${version}"` } } };
}

function withLabel<T extends object>(item: T, name: string, localName: string): T & { label: string } {
  return Object.defineProperty(item, "label", { get: () => localised(name, localName) }) as T & {
    label: string;
  };
}

async function fetchStudy(study_id: string, wantedVersion?: number): Promise<Study> {
  const path = { study_id };
  const detail = await ok(
    api.GET("/api/v1/studies/{study_id}", { params: { path, query: { version: wantedVersion } } }),
  );
  const params = { path, query: { version: detail.version } };
  const [roads, zoneLayer, baseMap, offered, facilities, speciesRows] = await Promise.all([
    ok(api.GET("/api/v1/studies/{study_id}/segments", { params })),
    ok(api.GET("/api/v1/studies/{study_id}/zones", { params })),
    ok(api.GET("/api/v1/studies/{study_id}/base-map", { params })),
    ok(api.GET("/api/v1/studies/{study_id}/measures", { params })),
    detail.facilities ? ok(api.GET("/api/v1/studies/{study_id}/facilities", { params })) : undefined,
    allPages((page) =>
      api.GET("/api/v1/studies/{study_id}/species", {
        params: { path, query: { ...params.query, ...page } },
      }),
    ),
  ]);
  const near = ([lon = 0, lat = 0]: Position) => [unwrap(lon, detail.bounds[0] ?? 0), lat] as const;
  const zones = zoneLayer.features.map(({ geometry, properties }) => {
    const [lon, lat] = near(geometry.coordinates);
    return withLabel({ ...properties, lon, lat }, properties.name || properties.id, properties.local_name);
  });
  const names = segmentNames(roads.features.map(({ properties }) => properties));
  const segments = roads.features.map(({ geometry, properties }, index) => {
    const parts = geometry.type === "LineString" ? [geometry.coordinates] : geometry.coordinates;
    const lines = parts.map((line) => line.map(near));
    return withLabel(
      { ...properties, index, lines, shape: shapeOf(lines) },
      ...(names[index] as [string, string]),
    );
  });
  const species = speciesRows.map((row) => withLabel(row, row.name || row.id, row.local_name));
  const byId = <T extends { id: string }>(items: T[]) => new Map(items.map((item) => [item.id, item]));
  const measures = offered.measures.map((row) => withLabel(row, row.name || row.id, row.local_name));
  const [speciesById, measureById] = [byId(species), byId(measures)];
  const works = offered.works.map((work) => ({
    text: work.text,
    measure: measureById.get(work.measure) as Measure,
    species: speciesById.get(work.species ?? ""),
  }));
  // A plan may also spell plain replanting out, as "replant:firm".
  const spelt = works
    .filter(({ measure }) => measure.built_in)
    .map((work) => [`${work.measure.id}:${work.species?.id}`, work] as const);
  const hospitals = (facilities?.features ?? [])
    .filter(({ properties }) => properties.kind === "hospital")
    .map(({ geometry, properties }) => {
      const [lon, lat] = near(geometry.coordinates);
      return { ...properties, lon, lat };
    });
  return {
    ...detail,
    segments,
    segmentById: byId(segments),
    species,
    speciesById,
    measures,
    works,
    workByText: new Map([...works.map((work) => [work.text, work] as const), ...spelt]),
    zones,
    hospitals,
    baseMap,
  };
}

let latestLoad = 0;

/** Lists the studies, and opens the one that the link names; else the one opened last; else the newest. */
export async function loadStudies(): Promise<void> {
  const load = ++latestLoad;
  const all = await allPages((query) => api.GET("/api/v1/studies", { params: { query } }));
  const named = (id: string | null) => all.find((study) => study.id === id);
  const wanted = studyParam.value
    ? named(studyParam.value)
    : (named(localStorage.getItem(LAST_OPENED)) ?? all[0]);
  const [shown, version] = [openStudy.peek(), pinnedVersion.value ?? wanted?.version];
  const isShown = shown?.id === wanted?.id && shown?.version === version;
  if (load !== latestLoad) return;
  batch(() => {
    studies.value = all;
    if (shown?.id !== wanted?.id) openStudy.value = null;
  });
  if (!wanted || isShown) return;
  const study = await fetchStudy(wanted.id, version).catch((error) => {
    if (!(error instanceof ApiError && error.status === 404)) throw error;
    return fetchStudy(wanted.id);
  });
  if (load !== latestLoad) return;
  localStorage.setItem(LAST_OPENED, study.id);
  batch(() => {
    currency.value = study.currency;
    openStudy.value = study;
    studyParam.value = study.id;
  });
}

/** Call after editing, adding or deleting a study: the page moves to its newest version. */
export function reloadStudies(): Promise<void> {
  setParams({ version: null });
  return loadStudies();
}

/** Opens another study at a view, leaving the last one's choices behind. */
export function switchStudy(id: string, view = "schemes"): void {
  go(view, { study: id }, ["lang", "tiles"]);
}
