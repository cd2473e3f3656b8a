import { useState } from "preact/hooks";
import { list, number } from "../../text/format";
import { localised, strings } from "../../text/language";
import { Checkbox, NumberField, SelectField, TextField } from "../../ui/fields";
import { Disclosure, Section } from "../../ui/layout";
import { Columns } from "./Columns";
import { choices, choose, OF_THE_ROADS, type Preview } from "./draft";

const t = strings(
  {
    title: "How the roads are read",
    layer: "Layer",
    guessed: "The likeliest",
    columns: (read: number, all: number) => `Columns (${read} of ${all} read)`,
    position: "Position on the map",
    system: "Coordinate system",
    systems: { file: "As the file says", gcj: "GCJ-02 (Amap, Tencent Maps)", other: "Another…" },
    shifted: "Roads from Chinese web maps are in GCJ-02, about 500 m off. The file does not say so.",
    code: "Its EPSG code or WKT",
    classes: "Classes of road",
    noClass: "No class",
    units: "Units",
    speedUnit: "km/h or mph, where the file does not say",
    speedUnits: { "km/h": "km/h", mph: "Miles an hour" },
    period: "Capacities and trips are",
    periods: { hour: "For the busiest hour", day: "For a day" },
    matrices: "Matrices of trips",
    matricesHint: "Those of the OMX file to add up, with commas between. Needed only where it has several.",
    size: "Size and gaps",
    most: "Most segments",
    mostHint: "Every road is kept unless you set a limit. Fewer segments are quicker to search.",
    mostZones: "Most zones",
    mostZonesHint: "More towns, or more zones with no trips given, are gathered into this many. 0 keeps all.",
    snap: "Join gaps up to, in metres",
    snapHint:
      "A road that stops this near another is joined to it. Left empty, it is 20, or more where most lines stop short.",
  },
  {
    title: "路网读取方式",
    layer: "图层",
    guessed: "自动选择",
    columns: (read, all) => `字段对应（已读取 ${read} 列，共 ${all} 列）`,
    position: "地图位置",
    system: "坐标系",
    systems: { file: "按文件声明", gcj: "GCJ-02（高德、腾讯地图）", other: "其他…" },
    shifted: "取自国内网络地图的道路为 GCJ-02 坐标，偏移约 500 米，文件本身不会注明。",
    code: "EPSG 代码或 WKT",
    classes: "保留的道路等级",
    noClass: "无等级",
    units: "单位",
    speedUnit: "未注明单位的车速",
    speedUnits: { "km/h": "公里/小时", mph: "英里/小时" },
    period: "通行能力和出行量的时段",
    periods: { hour: "高峰小时", day: "全日" },
    matrices: "出行矩阵",
    matricesHint: "OMX 文件中要相加的矩阵，以逗号分隔；仅在文件含多个矩阵时需要填写。",
    size: "规模与断口",
    most: "路段数上限",
    mostHint: "不设上限则保留全部道路。路段越少，搜索越快。",
    mostZones: "小区数上限",
    mostZonesHint: "城镇或未给出出行量的小区超过上限时将被归并；0 表示全部保留。",
    snap: "自动连接的最大断口（米）",
    snapHint: "端点距其他道路在此范围内的，视为相连。留空为 20 米；多数线条未画到路口时自动加大。",
  },
);

const GCJ_02 = "GCJ-02";

export function RoadChoices({ preview }: { preview: Preview }) {
  const { files, layers, columns, mapping, classes, problems, bounds } = preview;
  const { layer, matrices = [], max_segments = null, max_zones = null, snap_m = null } = choices.value;
  const columnCount = Object.keys(columns).length;
  if (!Object.values(files).includes("roads")) return null;
  return (
    <Section title={t.title}>
      {layers.length > 1 && (
        <SelectField
          label={t.layer}
          value={layer ?? ""}
          options={["", ...layers].map((value) => ({ value, label: value || t.guessed }))}
          onChange={(next) => choose({ ...OF_THE_ROADS, layer: next || undefined })}
        />
      )}
      {Object.entries(files).some(([name, role]) => role === "demand" && /\.omx$/i.test(name)) && (
        <TextField
          label={t.matrices}
          hint={t.matricesHint}
          value={matrices.join(", ")}
          onChange={(text) => choose({ matrices: text.split(/\s*[,，]\s*/).filter(Boolean) })}
        />
      )}
      <div class="road-choices">
        {columnCount > 0 && (
          <Disclosure title={t.columns(new Set(Object.values(mapping)).size, columnCount)}>
            <Columns preview={preview} />
          </Disclosure>
        )}
        {(mapping.speed_kmh || mapping.capacity) && (
          <Disclosure title={t.units}>
            <Units />
          </Disclosure>
        )}
        {classes.length > 1 && (
          <Disclosure title={t.classes}>
            <Classes classes={classes} />
          </Disclosure>
        )}
        <Disclosure
          title={t.position}
          open={(problems.length > 0 && !bounds) || Boolean(choices.value.crs) || undefined}
        >
          <CoordinateSystem />
        </Disclosure>
        <Disclosure title={t.size}>
          <NumberField
            label={t.most}
            hint={t.mostHint}
            {...{ min: 0, step: 1, value: max_segments }}
            onChange={(next) => choose({ max_segments: next ?? undefined })}
          />
          <NumberField
            label={t.mostZones}
            hint={t.mostZonesHint}
            {...{ min: 0, step: 1, placeholder: 100, value: max_zones }}
            onChange={(next) => choose({ max_zones: next ?? undefined })}
          />
          <NumberField
            label={t.snap}
            hint={t.snapHint}
            {...{ min: 0, max: 500, placeholder: 20, value: snap_m }}
            onChange={(next) => choose({ snap_m: next ?? undefined })}
          />
        </Disclosure>
      </div>
    </Section>
  );
}

function Units() {
  const { speed_unit, capacity_period } = choices.value;
  const options = <Value extends string>(labels: Record<Value, string>) => [
    { value: "" as const, label: t.guessed },
    ...(Object.keys(labels) as Value[]).map((value) => ({ value, label: labels[value] })),
  ];
  return (
    <>
      <SelectField
        label={t.speedUnit}
        value={speed_unit ?? ""}
        options={options(t.speedUnits)}
        onChange={(next) => choose({ speed_unit: next || undefined })}
      />
      <SelectField
        label={t.period}
        value={capacity_period ?? ""}
        options={options(t.periods)}
        onChange={(next) => choose({ capacity_period: next || undefined })}
      />
    </>
  );
}

function CoordinateSystem() {
  const crs = choices.value.crs ?? "";
  const [system, setSystem] = useState<keyof typeof t.systems>(
    crs === GCJ_02 ? "gcj" : crs ? "other" : "file",
  );
  function change(next: typeof system) {
    setSystem(next);
    if (crs || next === "gcj") choose({ crs: next === "gcj" ? GCJ_02 : undefined });
  }
  return (
    <>
      <SelectField
        label={t.system}
        hint={system !== "other" && t.shifted}
        value={system}
        options={Object.entries(t.systems).map(([value, label]) => ({
          value: value as typeof system,
          label,
        }))}
        onChange={change}
      />
      {system === "other" && (
        <TextField
          label={t.code}
          placeholder="EPSG:32649"
          value={crs}
          onChange={(text) => choose({ crs: text || undefined })}
        />
      )}
    </>
  );
}

function Classes({ classes }: { classes: Preview["classes"] }) {
  const kept = choices.value.road_classes ?? classes.filter(({ kept }) => kept).map(({ name }) => name);
  const keep = (name: string, wanted: boolean) =>
    choose({ road_classes: wanted ? [...kept, name] : kept.filter((other) => other !== name) });
  return (
    <div>
      {classes.map(({ name, local_name, words, features }) => {
        const label = localised(name, local_name) || t.noClass;
        const others = words.filter((word) => word !== name);
        return (
          <div key={name} class="row spread">
            <Checkbox
              label={others.length ? `${label} (${list(others)})` : label}
              value={kept.includes(name)}
              disabled={kept.length === 1 && kept[0] === name}
              onChange={(wanted) => keep(name, wanted)}
            />
            <span class="hint">{number(features)}</span>
          </div>
        );
      })}
    </div>
  );
}
