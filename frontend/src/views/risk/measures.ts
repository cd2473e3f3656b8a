/** What can be said of a segment's risk, in plain words. */
import type { Schemas } from "../../api/client";
import { type Segment, speciesLabel } from "../../state/study";
import { compact, money, percent } from "../../text/format";
import { strings } from "../../text/language";

export const LAYERS = ["closure", "loss", "traffic", "rank", "species", "shelter"] as const;
export type MapLayer = (typeof LAYERS)[number];
/** Those that the study and its evaluation hold. Shelter is fetched when it is shown. */
export type Layer = Exclude<MapLayer, "shelter">;

export const layerText = strings<Record<MapLayer, { short: string; label: string; tip: string }>>(
  {
    closure: {
      short: "Closures",
      label: "Chance of closure in a year",
      tip: "Annual closure probability: the chance that at least one storm in a year blocks the segment with fallen trees.",
    },
    loss: {
      short: "Loss",
      label: "Tree loss a year",
      tip: "Expected annual loss: the price and removal fee of the segment's fallen trees, averaged over all simulated years.",
    },
    traffic: {
      short: "Traffic",
      label: "Trips that use the road",
      tip: "Trips in both directions, with every road open and each driver on the quickest route.",
    },
    rank: {
      short: "Fragility",
      label: "Fragility rank",
      tip: "Species ranked by their mean blowdown probability over Beaufort 10 to 17. Rank 1 falls most easily.",
    },
    species: {
      short: "Species",
      label: "Commonest species",
      tip: "The species with the most trees on the segment.",
    },
    shelter: {
      short: "Shelter",
      label: "Gusts, against open sea",
      tip: "A road's gusts as a share of those over open sea in the same storm. Forest, towns and hills upwind lower it; shores and ridges raise it.",
    },
  },
  {
    closure: {
      short: "阻断",
      label: "年阻断概率",
      tip: "年封路概率：一年中至少有一场风暴使倒树阻断该路段的概率。",
    },
    loss: {
      short: "损失",
      label: "每年树木损失",
      tip: "年期望损失：该路段倒伏树木的苗木价与清理费，按全部模拟年份取平均。",
    },
    traffic: {
      short: "交通量",
      label: "双向交通量",
      tip: "路网完好、每位驾驶人都走最快路线时的双向交通量。",
    },
    rank: {
      short: "易损性",
      label: "易损性等级",
      tip: "按 10 至 17 级风下的平均倒伏概率给树种排序，第 1 级最易倒伏。",
    },
    species: { short: "树种", label: "主要树种", tip: "该路段株数最多的树种。" },
    shelter: {
      short: "遮蔽",
      label: "阵风与开阔海面之比",
      tip: "同一场风暴中，路段阵风相当于开阔海面阵风的比例。上风方的森林、城镇和山地使其降低，海岸和山脊使其升高。",
    },
  },
);

export const MEASURES = {
  closure: {
    column: "closure_chance_per_year",
    format: (chance: number) => percent(chance, chance > 0 && chance < 0.1 ? 1 : 0),
  },
  loss: { column: "expected_loss_per_year", format: money },
  traffic: { column: "traffic", format: compact },
} as const;

export type Measure = keyof typeof MEASURES;
export type Risk = Schemas["SegmentRisk"];

export const isMeasure = (layer: MapLayer): layer is Measure => layer in MEASURES;
export const measureOf = (risk: Risk | undefined, measure: Measure, { index }: Segment) =>
  risk?.[MEASURES[measure].column][index] ?? 0;

export function describe(risk: Risk | undefined, layer: Layer, segment: Segment): string {
  if (layer === "species") return speciesLabel(segment.species);
  if (layer === "rank") return String(segment.rank ?? "–");
  return risk ? MEASURES[layer].format(measureOf(risk, layer, segment)) : "…";
}
