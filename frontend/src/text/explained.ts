import { strings } from "./language";

/** The figures of one road's work, as the list of roads and a road's card name them. */
export const explainedText = strings(
  {
    benefit: "Saves a year",
    benefitTip: "The tree loss, delay and lost trips that the work avoids in an average year.",
    ratio: "Return on each 1 spent",
    ratioTip:
      "What the work gives back for each 1 that it costs, over its whole life. Roads are ranked by this.",
  },
  {
    benefit: "每年效益",
    benefitTip: "该工程平均每年避免的树木损失、延误和出行损失。",
    ratio: "效益费用比",
    ratioTip: "全周期内每 1 份投资带来的效益。路段按此排序。",
  },
);
