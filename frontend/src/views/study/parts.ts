import { choiceParam } from "../../state/link";
import { strings } from "../../text/language";

export const PARTS = [
  "sources",
  "species",
  "measures",
  "segments",
  "rules",
  "settings",
  "versions",
  "upgrade",
] as const;
export type Part = (typeof PARTS)[number];

export const part = choiceParam("edit-part", PARTS);

export const partNames = strings<Record<Part, string>>(
  {
    sources: "Assumptions",
    species: "Species",
    measures: "Measures",
    segments: "Segments",
    rules: "Rules",
    settings: "Settings",
    versions: "Versions",
    upgrade: "Format",
  },
  {
    sources: "假设",
    species: "树种",
    measures: "措施",
    segments: "路段",
    rules: "规则",
    settings: "参数",
    versions: "版本",
    upgrade: "格式",
  },
);

const placeParts = strings<Record<string, string>>(
  { zones: "Towns", facilities: "Hospitals", depots: "Depots" },
  { zones: "城镇", facilities: "医院", depots: "抢修基地" },
);

/** What a version changed. The first changed nothing. */
export const changeName = (change: string): string | undefined =>
  partNames[change as Part] ?? placeParts[change];
