import { strings } from "../../text/language";
import { SelectField } from "../../ui/fields";
import { Disclosure } from "../../ui/layout";
import { choices, choose, OF_THE_ROADS, type Role } from "./draft";

const roleNames = strings<Record<Role, string>>(
  {
    roads: "Roads",
    trees: "Tree inventory",
    species: "Species",
    zones: "Zones",
    demand: "Trips",
    tracks: "Best tracks",
    exposure: "Exposure table",
    elevation: "Elevation",
    land_cover: "Land cover",
    facilities: "Hospitals",
    depots: "Depots",
    measures: "Measures",
    ignored: "Not used",
  },
  {
    roads: "路网",
    trees: "树木清册",
    species: "树种表",
    zones: "交通小区",
    demand: "出行量",
    tracks: "最佳路径",
    exposure: "受风表",
    elevation: "高程",
    land_cover: "土地覆盖",
    facilities: "医院",
    depots: "抢修基地",
    measures: "措施表",
    ignored: "不使用",
  },
);

const t = strings(
  { tracks: (count: number) => `${count} files of best tracks` },
  { tracks: (count) => `${count} 个最佳路径文件` },
);

const MOST_TRACKS_LISTED = 3;

/** What each file was taken for, which the planner can put right. */
export function Files({ roles }: { roles: Record<string, Role> }) {
  const names = Object.keys(roles);
  const tracks = names.filter((name) => roles[name] === "tracks");
  const folded = tracks.length > MOST_TRACKS_LISTED ? tracks : [];
  const row = (name: string) => <FileRow key={name} name={name} taken={roles[name] as Role} />;
  return (
    <>
      {names.filter((name) => !folded.includes(name)).map(row)}
      {folded.length > 0 && <Disclosure title={t.tracks(folded.length)}>{folded.map(row)}</Disclosure>}
    </>
  );
}

function FileRow({ name, taken }: { name: string; taken: Role }) {
  const { roles } = choices.value;
  const current = roles?.[name] ?? taken;
  const change = (role: Role) =>
    choose({ roles: { ...roles, [name]: role }, ...([role, current].includes("roads") && OF_THE_ROADS) });
  return (
    <div class="paired-field">
      <SelectField
        label={name}
        value={current}
        options={(Object.keys(roleNames) as Role[]).map((value) => ({ value, label: roleNames[value] }))}
        onChange={change}
      />
    </div>
  );
}
