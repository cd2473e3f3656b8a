import { api, type Schemas } from "../../api/client";
import { editOfStudy, type Species } from "../../state/study";
import { BEAUFORT_LEVELS, chanceAt } from "../../text/beaufort";
import { strings } from "../../text/language";
import { Segmented } from "../../ui/fields";
import { DraftFields, type FieldSpec } from "./DraftFields";
import { draftOf } from "./draft";
import { EditForm } from "./EditForm";
import { freshId } from "./freshId";

const PATH = "/api/v1/studies/{study_id}/species/{species_id}";

const t = strings(
  {
    curve: "How readily it falls",
    byMedian: "By a curve",
    byLevel: "By Beaufort level",
    sure: "Remove it from the table?",
  },
  { curve: "倒伏概率", byMedian: "按曲线参数", byLevel: "按风力等级", sure: "从树种表中删除？" },
);

const FACTS: FieldSpec[] = [
  { key: "name", type: "text", label: ["Name", "名称"] },
  { key: "local_name", type: "text", optional: true, label: ["Chinese name", "中文名"] },
  { key: "price", type: "money", label: ["Price of a tree", "苗木单价"] },
  { key: "removal_fee", type: "money", label: ["Removing a tree", "每株清除费用"] },
  { key: "height_m", max: 120, label: ["Height (m)", "树高（米）"] },
  { key: "plantable", type: "check", label: ["Schemes may plant it", "方案可选用此树种"] },
];
const MEDIAN: FieldSpec[] = [
  { key: "median_ms", label: ["Wind that fells half (m/s)", "半数倒伏风速（米/秒）"] },
  {
    key: "dispersion",
    label: ["Dispersion", "离散度"],
    hint: ["Of the lognormal curve. Larger is flatter.", "对数正态曲线的参数，越大曲线越平缓。"],
  },
];
const BY_LEVEL = BEAUFORT_LEVELS.map(
  (level): FieldSpec => ({
    key: `p${level}`,
    type: "percent",
    optional: level < 10,
    label: [`Level ${level}`, `${level} 级`],
  }),
);

function valuesOf(species?: Species): Record<string, unknown> {
  const blank = { name: "", local_name: "", plantable: true, height_m: 12 };
  const none = Object.fromEntries([...FACTS, ...MEDIAN].map(({ key }) => [key, null]));
  const levels = Object.fromEntries(
    BEAUFORT_LEVELS.map((level) => [`p${level}`, species ? chanceAt(species, level) : null]),
  );
  return {
    ...none,
    ...blank,
    ...species,
    ...levels,
    form: species?.median_ms === null ? "levels" : "median",
  };
}

export function SpeciesForm({ species, onSaved }: { species?: Species; onSaved: (id: string) => void }) {
  const draft = draftOf(`species ${species?.id ?? ""}`, valuesOf(species));
  const { values } = draft;
  const species_id = species?.id ?? freshId(String(values.name));
  function params() {
    const { path, header } = editOfStudy().params;
    return { path: { ...path, species_id }, header };
  }
  function save() {
    const pick = (specs: FieldSpec[]) => Object.fromEntries(specs.map(({ key }) => [key, values[key]]));
    const [p8, p9, ...blowdown] = Object.values(pick(BY_LEVEL));
    const curve = values.form === "median" ? pick(MEDIAN) : { p8, p9, blowdown };
    return api.PUT(PATH, { params: params(), body: { ...pick(FACTS), ...curve } as Schemas["SpeciesEdit"] });
  }
  const removal = { question: t.sure, send: () => api.DELETE(PATH, { params: params() }) };
  return (
    <EditForm
      draft={draft}
      save={save}
      removal={species?.trees === 0 ? removal : undefined}
      onSaved={() => onSaved(species_id)}
    >
      <DraftFields draft={draft} specs={FACTS} fill />
      <Segmented
        label={t.curve}
        options={[
          { value: "median", label: t.byMedian },
          { value: "levels", label: t.byLevel },
        ]}
        value={String(values.form)}
        onChange={(form) => draft.set({ form })}
      />
      {values.form === "median" ? (
        <DraftFields draft={draft} specs={MEDIAN} fill />
      ) : (
        <div class="level-fields">
          <DraftFields draft={draft} specs={BY_LEVEL} />
        </div>
      )}
    </EditForm>
  );
}
