/** The settings that a planner may want to change, by their path in `study.toml`. */
import type { FieldSpec, Words } from "./DraftFields";

export interface Group {
  title: Words;
  fields: FieldSpec[];
}

// biome-ignore format: a field's words read best side by side
export const GROUPS: Group[] = [
  { title: ["Name and currency", "名称与货币"], fields: [
    { key: "name", type: "text", label: ["Name of the study", "研究名称"] },
    { key: "currency", type: "text", label: ["Currency", "货币"] },
  ] },
  { title: ["Trees, closures and repair", "行道树、封路与抢修"], fields: [
    { key: "model.tree_spacing_m", label: ["Metres of road per tree", "株距（米）"],
      hint: ["For segments whose trees were not counted.", "用于未清点株数的路段。"] },
    { key: "model.closure", label: ["How roads close", "封路判定方式"],
      options: { chance: ["By chance, as trees fall", "按倒树的随机性"], expected: ["On the mean count of trees", "按平均倒树株数"] } },
    { key: "model.draws", type: "whole", min: 2, max: 100000, optional: true, label: ["Draws of chance a storm", "每场风暴的抽样次数"],
      hint: ["Empty: chosen from the study.", "留空则根据研究自动确定。"] },
    { key: "model.settled_draws", type: "whole", min: 10, max: 1e9, optional: true, label: ["Draws with traffic worked out", "计算交通分配的抽样总数"],
      hint: ["Empty: all on a small study, or else a sample.", "留空则小型研究全部计算，大型研究抽样计算。"] },
    { key: "model.blocking_by_geometry", type: "check",
      label: ["Height, set-back and width decide which trees block", "按树高、退距和路宽判定倒树是否挡路"] },
    { key: "model.blocking_share", type: "percent", label: ["Fallen trees that block", "倒树中阻断道路的比例"],
      hint: ["The share that lies across the road.", "即横卧路面的比例。"] },
    { key: "model.closure_trees", label: ["Trees that close a road", "导致封路的倒树株数"] },
    { key: "model.crews", type: "whole", min: 1, max: 1000, label: ["Repair crews", "抢修队数量"] },
    { key: "model.repair_setup_hours", label: ["Hours to start on a segment", "每个路段的准备时间（小时）"] },
    { key: "model.repair_hours_per_tree", label: ["Hours to clear a tree", "每株清除时间（小时）"] },
  ] },
  { title: ["Crews and forecasts, in a response", "应急抢修：队伍与预报"], fields: [
    { key: "response.hours_per_tree", optional: true, label: ["One real crew's hours for a tree", "一支实际队伍每株耗时（小时）"],
      hint: ["Empty: as above.", "留空则同上。"] },
    { key: "response.shift_hours", min: 1, max: 240, label: ["Hours of a shift", "每班小时数"] },
    { key: "response.rest_hours", max: 240, label: ["Hours of rest", "休息小时数"],
      hint: ["0: a relief takes over.", "0 表示换班不停工。"] },
    { key: "response.speed_share", type: "percent", label: ["Crews' speed, of the road's", "队伍车速占道路车速的比例"] },
    { key: "response.both_ends_from_hours", label: ["Work from both ends, from (hours)", "两端同时抢修的起点工时（小时）"] },
    { key: "response.track_error_km_per_day", max: 1000, label: ["Track error a day (km)", "路径误差（公里/天）"] },
    { key: "response.wind_error_ms", max: 30, label: ["Wind error after a day (m/s)", "一天后的风速误差（米/秒）"] },
  ] },
  { title: ["Storms and warming", "风暴与气候变暖"], fields: [
    { key: "hazard.years", type: "whole", min: 1, label: ["Years of storms", "风暴年数"],
      hint: ["More give steadier figures, and take longer.", "年数越多，结果越稳定，耗时越长。"] },
    { key: "hazard.catalogue", label: ["Storms to use", "所用风暴"],
      options: { synthetic: ["Simulated", "模拟风暴"], historical: ["Recorded", "历史风暴"] } },
    { key: "hazard.wind_profile", label: ["Wind profile", "风场模型"],
      options: { composite: ["Composite, with each storm's size", "复合风廓线（含风暴尺度）"], miller: ["Miller", "Miller"],
        holland: ["Holland, with motion", "Holland（含移动风速）"] } },
    { key: "hazard.local_wind", type: "check",
      label: ["Relief and rough ground change the wind", "考虑地形和地表粗糙度对风的影响"] },
    { key: "hazard.warming_c", max: 6, label: ["Warming (°C)", "升温幅度（°C）"],
      hint: ["0 is the climate of the record.", "0 表示历史记录时期的气候。"] },
    { key: "hazard.intensity_percent_at_2c", min: -30, max: 30, optional: true,
      label: ["Wind at +2 °C (% change)", "升温 2 °C 时风速变化（%）"],
      hint: ["Empty: the basin's published median.", "留空则采用该海域的文献中位数。"] },
    { key: "hazard.frequency_percent_at_2c", min: -30, max: 100, optional: true,
      label: ["Storms at +2 °C (% change)", "升温 2 °C 时频次变化（%）"],
      hint: ["Empty: the basin's published median.", "留空则采用该海域的文献中位数。"] },
  ] },
  { title: ["Economics", "经济评价"], fields: [
    { key: "economics.value_of_time", type: "money", label: ["An hour's delay to a trip", "每次出行延误一小时的损失"] },
    { key: "economics.value_per_trip", type: "money", label: ["A trip not made", "一次出行受阻的损失"] },
    { key: "economics.trip_period_hours", label: ["Hours that the trips cover", "出行量对应的时长（小时）"],
      hint: ["24 if they are a day's trips.", "若为全日出行量，则填 24。"] },
    { key: "economics.discount_rate", type: "percent", label: ["Discount rate", "折现率"] },
    { key: "economics.horizon_years", type: "whole", min: 1, max: 200, label: ["Years of benefits", "评价期（年）"] },
    { key: "economics.establishment_years", type: "whole", max: 100, label: ["Years to establish", "缓苗期（年）"],
      hint: ["Young trees bring no benefit until then.", "在此期间，新栽树木不产生效益。"] },
  ] },
  { title: ["What a scheme is judged on", "方案评价方式"], fields: [
    { key: "model.alpha", type: "percent", label: ["Storms counted as the worst", "计为最严重风暴的比例"] },
    { key: "model.recovery_objective", label: ["Measure of recovery", "恢复能力指标"],
      options: { recovery_efficiency: ["Service during repairs", "抢修期间的通行水平"],
        service_days_lost: ["Days of service lost", "损失的服务天数"], person_hours_cut_off: ["Person-hours cut off", "受困人时"] } },
    { key: "model.recommend", label: ["The scheme to recommend", "推荐方案的依据"],
      options: { value: ["Highest gain after its cost", "净现值最高"], balance: ["Best balanced", "最均衡"] } },
    { key: "model.charge_removal", type: "check",
      label: ["The budget also pays to remove the standing trees", "预算包含移除现有树木的费用"] },
  ] },
];

export const SPECIES_SHARE: FieldSpec = {
  key: "rules.max_species_share",
  type: "percent",
  label: ["Largest share of one species", "单一树种占比上限"],
  hint: [
    "Of all new trees. At 100%, the search may plant a monoculture.",
    "按新栽总株数计。设为 100% 时，搜索可能只选用一个树种。",
  ],
};
