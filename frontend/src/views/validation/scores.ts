/** Modelled winds against measured ones. */
import type { Schemas } from "../../api/client";
import { fixed } from "../../text/format";
import { strings } from "../../text/language";
import type { Column } from "../../ui/Table";
import { orDash } from "./shared";

export const scoreText = strings(
  {
    winds: { mean: "Mean wind", gust: "Gusts" },
    correlation: "Correlation",
    error: "Error",
    errorTip: "The root-mean-square error, in m/s. Lower is better.",
    bias: "Bias",
    biasTip: "The mean of modelled less measured, in m/s. Above 0, the model is too strong.",
  },
  {
    winds: { mean: "平均风", gust: "阵风" },
    correlation: "相关",
    error: "误差",
    errorTip: "均方根误差（米/秒），越小越好。",
    bias: "偏差",
    biasTip: "模拟值减实测值的平均（米/秒），大于 0 表示模型偏强。",
  },
);

type Score = Pick<Schemas["SiteScore"], "correlation" | "rmse_ms" | "bias_ms">;

export function scoreColumns<Row extends Score>(): Column<Row>[] {
  const { correlation, error, errorTip, bias, biasTip } = scoreText;
  return [
    {
      key: "r",
      title: correlation,
      numeric: true,
      cell: (row) => orDash(row.correlation, (r) => fixed(r, 2)),
    },
    { key: "error", title: error, tip: errorTip, numeric: true, cell: (row) => fixed(row.rmse_ms, 1) },
    { key: "bias", title: bias, tip: biasTip, numeric: true, cell: (row) => fixed(row.bias_ms, 1) },
  ];
}
