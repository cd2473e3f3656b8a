import { localised } from "./language";

const IN_CHINESE: Record<string, string> = {
  fit: "拟合路径模型",
  storms: "生成模拟风暴",
  exposure: "计算各路段风力",
  traffic: "分配交通流",
  draws: "确定抽样次数",
  baseline: "评估现状路网",
  evaluate: "完整模型评估",
  "least-loss": "求证最小损失",
  labels: "抽样计算抢修过程",
  forest: "训练抢修快速估算模型",
  search: "搜索方案",
  value: "寻找净现值最高的方案",
  verify: "用完整模型验证方案",
  report: "按报告所用抽样评估",
  bounds: "估算最优结果的上界",
  validate: "与历史记录对比",
  calibrate: "重新拟合曲线",
  appraise: "评价方案",
  explain: "逐段权衡",
  fresh: "用全新风暴复核",
  sensitivity: "变动各项假设",
  regressors: "训练十种回归模型",
  experiments: "运行实验",
  respond: "安排抢修",
  members: "逐一推演集合成员",
  waiting: "安排队伍待命位置",
  build: "构建路网",
};

// To someone who plans trees, "the forest" is not a regression model.
const PLAINER: Record<string, string> = {
  labels: "Sampling repairs",
  forest: "Learning to estimate repairs quickly",
};

/** The service names a run's stages in English. */
export const stageTitle = ({ name, title }: { name: string; title: string }) =>
  localised(PLAINER[name] ?? title, IN_CHINESE[name]);
