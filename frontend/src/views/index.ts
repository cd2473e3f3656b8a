/** Every view, in the order of its section's tabs. A view's code is loaded when it is first opened. */
import type { ComponentType } from "preact";
import type { SectionId } from "../shell/sections";
import { canPlan, session } from "../state/service";

export interface View {
  /** Its name in links, which must keep working. */
  id: string;
  section: SectionId;
  /** Its tab, in English and Chinese. */
  tab: [string, string];
  load: () => Promise<{ default: ComponentType }>;
  /** Takes a wider panel, for big tables and charts. */
  wide?: boolean;
  /** Works with no study open. */
  standalone?: boolean;
  /** Whether its tab is shown. */
  offered?: () => boolean;
}

// biome-ignore format: one view a line
export const VIEWS: View[] = [
  { id: "schemes", section: "schemes", tab: ["Decision", "决策"], load: () => import("./schemes/Schemes") },
  { id: "budget", section: "schemes", tab: ["Budget", "预算"], load: () => import("./budget/Budget") },
  { id: "pays", section: "schemes", tab: ["Does it pay", "效益"], load: () => import("./appraisal/Pays") },
  { id: "certainty", section: "schemes", tab: ["How sure", "把握"], load: () => import("./appraisal/Certainty") },
  { id: "programme", section: "schemes", tab: ["By year", "年度计划"], load: () => import("./appraisal/Programme") },
  { id: "risk", section: "risk", tab: ["Overview", "概览"], load: () => import("./risk/Risk") },
  { id: "segments", section: "risk", tab: ["All segments", "全部路段"], wide: true, load: () => import("./risk/Segments") },
  { id: "storms", section: "storms", tab: ["Browse", "浏览"], load: () => import("./storms/Storms") },
  { id: "respond", section: "storms", tab: ["Respond", "应急"], load: () => import("./storms/Respond") },
  { id: "validation", section: "storms", tab: ["Storm model", "风暴模型"], wide: true, load: () => import("./validation/Validation") },
  { id: "calibration", section: "storms", tab: ["Tree survey", "倒树调查"], wide: true, load: () => import("./calibration/Calibration") },
  { id: "export", section: "share", tab: ["Export", "导出"], load: () => import("./share/Export") },
  { id: "studies", section: "study", tab: ["Studies", "研究列表"], standalone: true, load: () => import("./studies/Studies") },
  { id: "new-study", section: "study", tab: ["New", "新建"], standalone: true, offered: () => canPlan.value, load: () => import("./new-study/NewStudy") },
  { id: "edit", section: "study", tab: ["Inputs", "输入数据"], wide: true, load: () => import("./study/Edit") },
  { id: "runs", section: "study", tab: ["Runs", "计算任务"], load: () => import("./runs/Runs") },
  { id: "accounts", section: "study", tab: ["Account", "账户"], standalone: true, offered: () => Boolean(session.value?.login_required), load: () => import("./accounts/Accounts") },
  { id: "admin", section: "study", tab: ["Admin", "管理"], standalone: true, wide: true, offered: () => session.value?.user?.role === "admin", load: () => import("./accounts/Administration") },
];
