import { MapScene } from "../../map/scene";
import { type Segment, theStudy } from "../../state/study";
import { common } from "../../text/common";
import { kilometres, number } from "../../text/format";
import { strings } from "../../text/language";
import { Button } from "../../ui/Button";
import { NumberField, SelectField } from "../../ui/fields";
import type { Column } from "../../ui/Table";
import { DraftFields, type FieldSpec } from "./DraftFields";
import { draftOf, tidy } from "./draft";
import { EditForm } from "./EditForm";
import { SegmentPicker, saveSegment } from "./SegmentPicker";

/** Trees of one species. The count is null while its field is empty. */
type Stand = [species: string, trees: number | null];

const t = strings(
  { add: "Add a species", remove: (name: string) => `Remove ${name}` },
  { add: "添加树种", remove: (name) => `移除${name}` },
);

const NAME: FieldSpec<"name"> = { key: "name", type: "text", optional: true, label: ["Name", "名称"] };
const FIELDS: FieldSpec<"length_km" | "speed_kmh" | "capacity" | "setback_m" | "width_m" | "oneway">[] = [
  { key: "length_km", label: ["Length (km)", "长度（公里）"] },
  { key: "speed_kmh", label: ["Speed (km/h)", "车速（公里/小时）"] },
  { key: "capacity", label: ["Capacity each way", "单向通行能力"] },
  { key: "setback_m", max: 200, label: ["Trunk to road edge (m)", "树干至路缘距离（米）"] },
  { key: "width_m", max: 200, label: ["Carriageway width (m)", "单幅路面宽度（米）"] },
  { key: "oneway", type: "check", label: ["One-way", "单行道"] },
];

const speciesName = (id: string | null) =>
  id ? (theStudy().speciesById.get(id)?.label ?? id) : common.noTrees;

const columns = (): Column<Segment>[] => [
  {
    key: "species",
    title: common.species,
    cell: ({ species, mix }) => speciesName(species) + (Object.keys(mix).length > 1 ? " +" : ""),
    sortBy: ({ species }) => speciesName(species),
  },
  { key: "trees", title: common.trees, numeric: true, cell: (s) => number(s.trees), sortBy: (s) => s.trees },
  {
    key: "length",
    title: common.length,
    numeric: true,
    cell: ({ length_km }) => kilometres(length_km),
    sortBy: ({ length_km }) => length_km,
  },
];

export function Segments() {
  return (
    <>
      <SegmentPicker columns={columns()}>{(segment) => <SegmentForm segment={segment} />}</SegmentPicker>
      <MapScene note={({ species }) => speciesName(species)} card={null} />
    </>
  );
}

function SegmentForm({ segment }: { segment: Segment }) {
  const { name, length_km, speed_kmh, capacity, setback_m, width_m, oneway } = segment;
  const stands: Stand[] = Object.entries(segment.mix);
  const draft = draftOf(`segment ${segment.id}`, {
    name,
    length_km,
    speed_kmh,
    capacity,
    setback_m,
    width_m,
    oneway,
    stands,
  });
  function save() {
    const { stands: changed, ...rest } = draft.changes;
    const mix = changed && Object.fromEntries(changed.map(([id, trees]) => [id, trees ?? 0]));
    return saveSegment(segment.id, { ...rest, mix });
  }
  return (
    <EditForm draft={draft} save={save}>
      <DraftFields draft={draft} specs={[NAME]} fill />
      <Mix stands={draft.values.stands} onChange={(next) => draft.set({ stands: next })} />
      <DraftFields draft={draft} specs={FIELDS} />
    </EditForm>
  );
}

function Mix({ stands, onChange }: { stands: Stand[]; onChange: (stands: Stand[]) => void }) {
  const { species } = theStudy();
  const absent = species.filter(({ id }) => !stands.some(([standing]) => standing === id));
  return (
    <div class="stack tight">
      {stands.map(([id, trees], row) => (
        <div key={row} class="mix-row">
          <SelectField
            label={common.species}
            hideLabel={row > 0}
            options={species
              .filter((each) => each.id === id || absent.includes(each))
              .map((each) => ({ value: each.id, label: each.label }))}
            value={id}
            onChange={(next) => onChange(stands.with(row, [next, trees]))}
          />
          <NumberField
            label={common.trees}
            hideLabel={row > 0}
            min={0}
            required
            value={trees && tidy(trees)}
            onChange={(next) => onChange(stands.with(row, [id, next]))}
          />
          <Button
            kind="quiet"
            icon="trash"
            label={t.remove(speciesName(id))}
            onClick={() => onChange(stands.toSpliced(row, 1))}
          />
        </div>
      ))}
      {!stands.length && <p class="hint">{common.noTrees}</p>}
      {absent[0] && (
        <div>
          <Button kind="quiet" icon="plus" onClick={() => onChange([...stands, [absent[0]?.id ?? "", null]])}>
            {t.add}
          </Button>
        </div>
      )}
    </div>
  );
}
