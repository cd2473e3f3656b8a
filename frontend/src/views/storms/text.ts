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
  },
);
