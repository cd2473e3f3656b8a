import { strings } from "../../text/language";
import { SelectField } from "../../ui/fields";
import { choices, choose, type Preview, type RoadField } from "./draft";

const fieldNames = strings(
  {
    id: "Id",
    name: "Road name",
    road_class: "Class",
    ref: "Road number",
    width_m: "Width of one carriageway",
    setback_m: "Set-back of trees",
    species: "Species",
    trees: "Number of trees",
    speed_kmh: "Speed",
    capacity: "Capacity",
    lanes: "Lanes",
    open_to: "Who may use it",
    length_km: "Length",
    oneway: "One-way",
    bridge: "Bridge",
    tunnel: "Tunnel",
    level: "Level above ground",
    from_node: "From node",
    to_node: "To node",
    bpr_b: "Delay factor (BPR α)",
    bpr_power: "Delay power (BPR β)",
  },
  {
    id: "编号",
    name: "道路名称",
    road_class: "道路等级",
    ref: "路线编号",
    width_m: "单幅路面宽度",
    setback_m: "树木退距",
    species: "树种",
    trees: "株数",
    speed_kmh: "车速",
    capacity: "通行能力",
    lanes: "车道数",
    open_to: "允许通行的对象",
    length_km: "长度",
    oneway: "单行",
    bridge: "桥梁",
    tunnel: "隧道",
    level: "立交层级",
    from_node: "起点节点",
    to_node: "终点节点",
    bpr_b: "延误系数（BPR α）",
    bpr_power: "延误指数（BPR β）",
  },
);

const t = strings({ none: "None" }, { none: "无" });

/** Which column holds each field, with some of its values to judge by. */
export function Columns({ preview: { columns, mapping } }: { preview: Preview }) {
  const chosen = choices.value.columns;
  const options = ["", ...Object.keys(columns)].map((value) => ({ value, label: value || t.none }));
  const change = (field: RoadField, column: string) =>
    choose({
      columns: { ...chosen, [field]: column },
      ...(field === "road_class" && { road_classes: undefined }),
    });
  return (
    <>
      {Object.entries(fieldNames).map(([field, label]) => {
        const column = chosen?.[field] ?? mapping[field] ?? "";
        return (
          <div key={field} class="paired-field">
            <SelectField
              {...{ label, options }}
              value={column}
              hint={columns[column]?.join(" · ")}
              onChange={(next) => change(field, next)}
            />
          </div>
        );
      })}
    </>
  );
}
