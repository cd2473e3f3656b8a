import type { Schemas } from "../../api/client";
import { theStudy } from "../../state/study";
import { hours, number } from "../../text/format";
import { strings } from "../../text/language";

/** Words that the storm views share. */
export const stormText = strings(
  {
    closed: "Closed",
    repairing: "Being cleared",
    reopened: "Reopened",
    open: "Open",
    fallen: "Fallen trees",
    cutOff: "Towns cut off",
    chance: "Chance",
    closureChance: "Chance of closing",
    wind: "Peak wind",
    level: "Wind force (Beaufort)",
    crew: (crew: number) => `Crew ${crew}`,
    ifSo: "If so, for",
    saveReports: "Save the reports",
  },
  {
    closed: "阻断",
    repairing: "抢修中",
    reopened: "已抢通",
    open: "通行",
    fallen: "倒伏树木",
    cutOff: "交通中断的城镇",
    chance: "概率",
    closureChance: "阻断概率",
    wind: "最大风速",
    level: "风力等级",
    crew: (crew) => `第 ${crew} 抢修队`,
    ifSo: "届时持续",
    saveReports: "下载报告",
  },
);

export const labelOf = (id: string) => theStudy().segmentById.get(id)?.label ?? id;

export const hourRange = (range?: Schemas["Range"]) =>
  range ? `${number(range.low, range.low < 10 ? 1 : 0)} – ${hours(range.high)}` : "–";
