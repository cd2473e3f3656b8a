import { useState } from "preact/hooks";
import type { Schemas } from "../../api/client";
import { kilometres, number, percent } from "../../text/format";
import { localised, strings } from "../../text/language";
import { Checkbox, TextField } from "../../ui/fields";
import { Badge, Disclosure, Section } from "../../ui/layout";
import { Notice } from "../../ui/states";
import { type Column, Table } from "../../ui/Table";
import { choices, choose, lastGood, type Preview, preview } from "./draft";
import { SpeciesField } from "./SpeciesField";

type Report = Schemas["InventoryReport"];
type Match = Schemas["NameMatch"];

const hows = strings<Record<Match["how"], string>>(
  {
    chosen: "Your choice",
    name: "By name",
    spelling: "Near spelling",
    code: "By code",
    genus: "Same genus",
    family: "Same family",
    stand_in: "Stand-in",
    no_tree: "No tree",
  },
  {
    chosen: "已手动指定",
    name: "名称相符",
    spelling: "拼写相近",
    code: "代码相符",
    genus: "同属替代",
    family: "同科替代",
    stand_in: "按主要树种",
    no_tree: "非树木",
  },
);

const tallies = strings(
  {
    no_tree_rows: "Vacant, dead or removed: not counted",
    unplaced_rows: "No position: left out",
    far_points: "Over 100 m from these roads: left out",
    heights: "Trees whose own height is used",
    impossible_heights: "Impossible heights: set aside",
    setbacks: "Segments with a set-back from the trees' positions",
    points_on_the_line: "On the road's line: no set-back taken",
  },
  {
    no_tree_rows: "空穴、枯死或已移除：不计",
    unplaced_rows: "没有位置：略去",
    far_points: "距道路超过 100 米：略去",
    heights: "采用实测树高的树木",
    impossible_heights: "不合理的树高：不采用",
    setbacks: "由树木位置推算退距的路段",
    points_on_the_line: "落在道路中线上：不用于推算退距",
  },
);

const t = strings(
  {
    title: "Tree inventory",
    lead: (trees: string, rows: string, known: string) =>
      `${trees} trees stand along these roads, from ${rows} rows. ${known} of them are known by species.`,
    uncovered: (length: string) => `The inventory has no tree along ${length} of road.`,
    fill: "It does not cover them: give them the main species",
    names: "Names in the inventory",
    name: "In the file",
    trees: "Trees",
    takenFor: "Taken for",
    of: (name: string) => `Species for ${name}`,
    unnamed: "No name",
    none: "Not a tree",
    undo: "As Windfirm would match it",
    onlyRough: (count: number) => `Only the names to check (${count})`,
    find: "Find a name",
    position: "The inventory's coordinate system",
    code: "EPSG code of the inventory",
    codeHint: "Needed only where the file does not say, and it differs from the roads'.",
  },
  {
    title: "树木清册",
    lead: (trees, rows, known) =>
      `清册共 ${rows} 行，其中 ${trees} 株位于这些道路沿线，${known} 已识别到种。`,
    uncovered: (length) => `有 ${length}道路在清册中没有树木。`,
    fill: "清册未覆盖这些道路：用主要树种补足",
    names: "清册中的名称",
    name: "文件中的名称",
    trees: "株数",
    takenFor: "对应树种",
    of: (name) => `${name}对应的树种`,
    unnamed: "未填名称",
    none: "不是树木",
    undo: "恢复自动匹配",
    onlyRough: (count) => `只看需要核对的名称（${count}）`,
    find: "查找名称",
    position: "清册的坐标系",
    code: "清册的 EPSG 代码",
    codeHint: "仅当文件未注明坐标系且与路网不同时，才需填写。",
  },
);

const NO_TREE = "none";
const PAGE_SIZE = 8;
const isRough = ({ how, trees }: Match) => how === "chosen" || (how !== "name" && trees > 0);
const isKnown = ({ how }: Match) => !["genus", "family", "stand_in"].includes(how);

/** What became of an inventory's rows, and what each of its names was taken for. */
export function Inventory() {
  const { files = {}, problems = [] } = preview.value ?? {};
  const file = Object.keys(files).find((name) => files[name] === "trees");
  if (!file) return null;
  const [made, { trees_crs, fill_uncovered = false }] = [lastGood.value, choices.value];
  const report = made?.inventory;
  const isAtFault = problems.some(({ place }) => file.endsWith(place));
  return (
    <Section title={t.title} lead={report && leadOf(report)}>
      {report && <Tallies report={report} />}
      {report && report.uncovered_km > 0 && (
        <Notice tone={fill_uncovered ? undefined : "warning"}>
          <p>{t.uncovered(kilometres(report.uncovered_km))}</p>
          <Checkbox
            label={t.fill}
            value={fill_uncovered}
            onChange={(next) => choose({ fill_uncovered: next })}
          />
        </Notice>
      )}
      {report && <Matches matches={report.matches} species={made.species} />}
      <Disclosure title={t.position} open={isAtFault || Boolean(trees_crs) || undefined}>
        <TextField
          label={t.code}
          hint={t.codeHint}
          placeholder="EPSG:3826"
          value={trees_crs ?? ""}
          onChange={(text) => choose({ trees_crs: text || undefined })}
        />
      </Disclosure>
    </Section>
  );
}

function leadOf({ trees, rows, matches }: Report): string {
  const known = matches.filter(isKnown).reduce((sum, match) => sum + match.trees, 0);
  return t.lead(number(trees), number(rows), percent(Math.floor((100 * known) / trees) / 100));
}

function Tallies({ report }: { report: Report }) {
  const keys = (Object.keys(tallies) as (keyof typeof tallies)[]).filter((key) => report[key] > 0);
  return (
    <dl class="tallies">
      {keys.map((key) => (
        <div key={key} class="row spread">
          <dt>{tallies[key]}</dt>
          <dd>{number(report[key])}</dd>
        </div>
      ))}
    </dl>
  );
}

function Matches({ matches, species }: { matches: Match[]; species: Preview["species"] }) {
  const [[onlyRough, setOnlyRough], [sought, setSought]] = [useState(false), useState("")];
  const corrected = new Map(Object.entries(choices.value.matches ?? {}));
  function correct(name: string, id: string) {
    const others = [...corrected].filter(([other]) => other !== name);
    choose({ matches: Object.fromEntries(id ? [...others, [name, id]] : others) });
  }
  const columns: Column<Match>[] = [
    {
      key: "name",
      title: t.name,
      cell: (match) => (
        <>
          <div>{match.name || t.unnamed}</div>
          {match.how !== "name" && (
            <Badge tone={isKnown(match) ? undefined : "warning"}>{hows[match.how]}</Badge>
          )}
        </>
      ),
    },
    { key: "trees", title: t.trees, numeric: true, cell: ({ trees }) => number(trees) },
    {
      key: "species",
      title: t.takenFor,
      cell: ({ name, species: id }) => (
        <SpeciesField
          label={t.of(name || t.unnamed)}
          hideLabel
          species={species}
          first={[
            ...(corrected.has(name) ? [{ value: "", label: t.undo }] : []),
            { value: NO_TREE, label: t.none },
          ]}
          value={corrected.get(name) ?? id ?? NO_TREE}
          onChange={(next) => correct(name, next)}
        />
      ),
    },
  ];
  const takenFor = new Map(species.map(({ id, name, local_name }) => [id, localised(name, local_name)]));
  const isSought = ({ name, species: id }: Match) =>
    `${name} ${takenFor.get(id ?? "")}`.toLowerCase().includes(sought.trim().toLowerCase());
  return (
    <div class="stack tight name-matches">
      {matches.length > PAGE_SIZE && (
        <>
          <TextField
            label={t.find}
            hideLabel
            placeholder={t.find}
            type="search"
            value={sought}
            onChange={setSought}
          />
          <Checkbox
            label={t.onlyRough(matches.filter(isRough).length)}
            value={onlyRough}
            onChange={setOnlyRough}
          />
        </>
      )}
      <Table
        label={t.names}
        columns={columns}
        rows={matches.filter((match) => (!onlyRough || isRough(match)) && isSought(match))}
        rowKey={({ name, species: id, how }) => `${name} ${id} ${how}`}
        pageSize={PAGE_SIZE}
      />
    </div>
  );
}
