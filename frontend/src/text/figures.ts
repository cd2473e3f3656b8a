/** The model's figures in plain words, each with its own term for a tooltip. */
import type { Figures } from "../state/schemes";
import { theStudy } from "../state/study";
import { compact, days, money, percent } from "./format";
import { strings } from "./language";

const worst = () => percent(theStudy().settings.model.alpha, theStudy().settings.model.alpha < 0.01 ? 1 : 0);

const t = strings(
  {
    expected_loss_per_year: () => [
      "Tree loss to storms, a year",
      "Loss a year",
      "Expected loss: the price and removal fee of fallen trees, averaged over all simulated years.",
    ],
    expected_loss: () => [
      "Tree loss in an average storm",
      "Loss a storm",
      "Expected loss: the price and removal fee of fallen trees, averaged over all simulated storms.",
    ],
    worst_storms_served_share: () => [
      `Trips still possible in the worst ${worst()} of storms`,
      "Trips possible",
      "The share of all trips that still have an open route just after the worst storms, before any road is cleared.",
    ],
    cvar_robustness: () => [
      `Service left in the worst ${worst()} of storms`,
      "Service left",
      "How well the roads work just after the worst storms, before any is cleared. Up to 50% it is half the share of trips still possible; above that, all trips are made, with delays.",
    ],
    service_days_lost: () => [
      "Road service lost per storm",
      "Service lost",
      "Service-days lost: the shortfall in network performance, summed over the time that repairs take.",
    ],
    recovery_efficiency: () => [
      "Service kept while repairs last",
      "During repairs",
      "Recovery efficiency: mean network performance during repairs. It can fall when roads are made safer, so read it together with the service lost.",
    ],
    net_present_value: () => [
      "Gain after its cost",
      "Gain",
      "Net present value: the tree loss, delay and lost trips that it avoids, less its cost, all discounted.",
    ],
    person_hours_cut_off: () => [
      "Person-hours cut off per storm",
      "Person-hours",
      "Each town's people times the hours that it has no open road to a hospital, or, in a study without hospitals, to the rest of the network. A mean over all storms.",
    ],
  },
  {
    expected_loss_per_year: () => [
      "每年风倒树木损失",
      "年损失",
      "期望损失：倒伏树木的苗木价与清理费，按全部模拟年份取平均。",
    ],
    expected_loss: () => [
      "平均每场风暴的树木损失",
      "每场损失",
      "期望损失：倒伏树木的苗木价与清理费，按全部模拟风暴取平均。",
    ],
    worst_storms_served_share: () => [
      `最严重的 ${worst()} 风暴中仍可完成的出行`,
      "可完成出行",
      "最严重的风暴刚过、尚未抢修时，仍有路可走的出行所占比例。",
    ],
    cvar_robustness: () => [
      `最严重的 ${worst()} 风暴中剩余的路网服务`,
      "剩余服务",
      "最严重的风暴刚过、尚未抢修时的路网性能。50% 以下时等于可完成出行比例的一半；高于 50% 表示出行均可完成，但有延误。",
    ],
    service_days_lost: () => [
      "每场风暴损失的通行服务",
      "服务损失",
      "服务损失天数：抢修期间路网性能缺口的累计值。",
    ],
    recovery_efficiency: () => [
      "抢修期间保持的服务水平",
      "抢修期服务",
      "恢复效率：抢修期间路网性能的平均值。道路变得更安全时它也可能下降，请与服务损失一并阅读。",
    ],
    net_present_value: () => ["净现值", "净现值", "减少的树木损失、延误和出行损失减去投资，均已折现。"],
    person_hours_cut_off: () => [
      "每场风暴的受困人时",
      "受困人时",
      "各城镇人口乘以其无法通往医院的小时数；研究中没有医院时，按无法通往主路网计。按全部风暴取平均。",
    ],
  },
);

export type FigureName = keyof typeof t;

const share = (value: number) => percent(value, 1);
const WAYS: Record<FigureName, { format: (value: number) => string; moreIsBetter: boolean }> = {
  expected_loss_per_year: { format: money, moreIsBetter: false },
  expected_loss: { format: money, moreIsBetter: false },
  worst_storms_served_share: { format: share, moreIsBetter: true },
  cvar_robustness: { format: share, moreIsBetter: true },
  service_days_lost: { format: days, moreIsBetter: false },
  recovery_efficiency: { format: share, moreIsBetter: true },
  net_present_value: { format: money, moreIsBetter: true },
  person_hours_cut_off: { format: compact, moreIsBetter: false },
};

/** How to name, read and write a figure. `short` fits a column's heading. One that a result lacks is NaN. */
export function figure(name: FigureName) {
  const [label = "", short = "", tip = ""] = t[name]();
  const { format, moreIsBetter } = WAYS[name];
  return {
    label,
    short,
    tip,
    moreIsBetter,
    of: (figures: Figures) => figures[name] ?? Number.NaN,
    format: (value: number) => (Number.isNaN(value) ? "–" : format(value)),
  };
}

/** The figures that every summary shows. Recovery efficiency is the paper's, and misleads on its own. */
export function mainFigures(): FigureName[] {
  const { settings, zones } = theStudy();
  const { format, model } = settings;
  const hasEfficiency = format === 1 || model.recovery_objective === "recovery_efficiency";
  return [
    "expected_loss_per_year",
    "worst_storms_served_share",
    "service_days_lost",
    ...(hasEfficiency ? ["recovery_efficiency" as const] : []),
    // Without populations it is 0, which would read as good news.
    ...(zones.some(({ population }) => population) ? ["person_hours_cut_off" as const] : []),
  ];
}
