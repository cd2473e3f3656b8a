import { api, type Schemas } from "../../api/client";
import { editOfStudy, type Measure } from "../../state/study";
import { strings } from "../../text/language";
import { DraftFields, type FieldSpec } from "./DraftFields";
import { draftOf } from "./draft";
import { EditForm } from "./EditForm";
import { freshId } from "./freshId";

const PATH = "/api/v1/studies/{study_id}/measures/{measure_id}";

const t = strings({ sure: "Remove this measure?" }, { sure: "删除此措施？" });

type Values = Required<Schemas["MeasureEdit"]>;

const BLANK: Values = {
  name: "",
  local_name: "",
  replants: false,
  cost_per_tree: 0,
  every_years: null,
  wind_factor: 1,
  height_factor: 1,
  added_setback_m: 0,
};

// biome-ignore format: a field's words read best side by side
const FIELDS: FieldSpec<keyof Values>[] = [
  { key: "name", type: "text", label: ["Name", "名称"] },
  { key: "local_name", type: "text", optional: true, label: ["Chinese name", "中文名"] },
  { key: "cost_per_tree", type: "money", label: ["Cost a tree", "每株费用"] },
  { key: "every_years", type: "whole", min: 1, max: 200, optional: true, label: ["Years between repeats", "重复间隔（年）"],
    hint: ["Empty: it is paid once.", "留空表示只支付一次。"] },
  { key: "wind_factor", min: 0.1, max: 5, label: ["Wind withstood, times", "抗风能力倍数"],
    hint: ["1.08 is 8% more wind.", "1.08 表示可多承受 8% 的风速。"] },
  { key: "height_factor", min: 0.01, max: 2, label: ["Height, times", "树高倍数"],
    hint: ["Shorter trees block less often.", "树越矮，倒伏后越不易挡路。"] },
  { key: "added_setback_m", max: 200, label: ["Added set-back (m)", "增加的退距（米）"] },
  { key: "replants", type: "check", label: ["It also replaces the trees", "同时更换树木"] },
];

export function MeasureForm({ measure, onSaved }: { measure?: Measure; onSaved: (id: string) => void }) {
  const draft = draftOf(
    `measure ${measure?.id ?? ""}`,
    Object.fromEntries(FIELDS.map(({ key }) => [key, (measure ?? BLANK)[key]])) as Values,
  );
  const measure_id = measure?.id ?? freshId(draft.values.name);
  function params() {
    const { path, header } = editOfStudy().params;
    return { path: { ...path, measure_id }, header };
  }
  return (
    <EditForm
      draft={draft}
      save={() => api.PUT(PATH, { params: params(), body: draft.values })}
      removal={measure && { question: t.sure, send: () => api.DELETE(PATH, { params: params() }) }}
      onSaved={() => onSaved(measure_id)}
    >
      <DraftFields draft={draft} specs={FIELDS} />
    </EditForm>
  );
}
