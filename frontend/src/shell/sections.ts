import { strings } from "../text/language";
import type { IconName } from "../ui/Icon";

/** The sections: first the answer, then what lies behind it. */
export const SECTION_ICONS = {
  schemes: "tree",
  risk: "map",
  storms: "storm",
  share: "download",
  study: "folder",
} satisfies Record<string, IconName>;

export type SectionId = keyof typeof SECTION_ICONS;

export const sectionNames = strings<Record<SectionId, string>>(
  { schemes: "Schemes", risk: "Risk", storms: "Storms", share: "Export", study: "Study" },
  { schemes: "方案", risk: "风险", storms: "风暴", share: "导出", study: "研究" },
);
