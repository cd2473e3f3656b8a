/** The kinds of line in a preview: how each is named and drawn. */
import { signal } from "@preact/signals";
import { strings } from "../../text/language";
import { ACCENT, BLUE, CONTRAST, DANGER, INK, MUTED } from "../../ui/colors";
import type { Preview } from "./draft";

export type Feature = Preview["features"][number];

/** From the bottom of the map up. */
export const LOOKS = {
  road_class: { color: "#c9bfa5", weight: 1.2 },
  no_road: { color: "#8fb3b0", weight: 1.2 },
  no_access: { color: "#8c5a3c", weight: 1.5 },
  minor_road: { color: MUTED, weight: 1.5 },
  duplicate: { color: CONTRAST, weight: 7 },
  overlap: { color: "#cc79a7", weight: 7 },
  line: { color: ACCENT, weight: 2 },
  main_piece: { color: ACCENT, weight: 2.5 },
  piece: { color: BLUE, weight: 3.5 },
  small_piece: { color: DANGER, weight: 2.5 },
  no_length: { color: INK, weight: 7 },
  joined_gap: { color: "#e69f00", weight: 8 },
};
export type Kind = keyof typeof LOOKS;

export const kindNames = strings<Record<Kind, string>>(
  {
    line: "Roads",
    main_piece: "The main network",
    piece: "Not joined to it",
    small_piece: "Small pieces",
    minor_road: "Little used roads",
    road_class: "Other classes",
    no_road: "Not roads",
    no_access: "Closed to cars",
    duplicate: "Duplicates",
    overlap: "Overlaps",
    no_length: "Lines of no length",
    joined_gap: "Joined gaps",
  },
  {
    line: "道路",
    main_piece: "主路网",
    piece: "与主路网不连通",
    small_piece: "零散小片",
    minor_road: "交通量小的道路",
    road_class: "其他等级",
    no_road: "非道路",
    no_access: "禁止汽车通行",
    duplicate: "重复的线",
    overlap: "重叠的部分",
    no_length: "长度为零的线",
    joined_gap: "已连接的断口",
  },
);

export const kindOf = ({ properties: { kind, name } }: Feature) =>
  (kind === "piece" && name === "1" ? "main_piece" : kind) as Kind;

/** What lies on kept roads would cover the map, and is shown on request. */
export const hiddenKinds = signal<Kind[]>(["duplicate", "overlap"]);

export function showKind(kind: Kind, shown: boolean): void {
  hiddenKinds.value = [...hiddenKinds.value.filter((other) => other !== kind), ...(shown ? [] : [kind])];
}

/** The id of the feature chosen in the list. */
export const chosenFeature = signal<string | null>(null);
