import { boundsOf } from "../../map/geometry";
import { showBounds } from "../../map/scene";
import { common } from "../../text/common";
import { kilometres, number } from "../../text/format";
import { strings } from "../../text/language";
import { Checkbox } from "../../ui/fields";
import { Disclosure, Section, Stat, Stats, Swatch } from "../../ui/layout";
import { type Column, Table } from "../../ui/Table";
import type { Preview } from "./draft";
import {
  chosenFeature,
  type Feature,
  hiddenKinds,
  type Kind,
  kindNames,
  kindOf,
  LOOKS,
  showKind,
} from "./kinds";

const t = strings(
  {
    title: "The network",
    segments: "Segments",
    simplified: (count: string) => `from ${count}`,
    pieces: "Connected pieces",
    zones: "Zones",
    leftOut: "Joined or left out. Tick to see them on the map.",
    find: "Find pieces, gaps and left-out lines",
    line: "Line",
    piece: (name: string) => `Piece ${name}`,
  },
  {
    title: "路网",
    segments: "路段数",
    simplified: (count) => `简化前 ${count}`,
    pieces: "连通片数",
    zones: "交通小区",
    leftOut: "以下内容已连接或略去，勾选可在地图上查看。",
    find: "查找不连通的部分、断口和略去的线",
    line: "线",
    piece: (name) => `第 ${name} 部分`,
  },
);

/** The likeliest mistakes first. */
const LISTED: Kind[] = [
  "piece",
  "joined_gap",
  "small_piece",
  "no_length",
  "duplicate",
  "overlap",
  "minor_road",
  "no_access",
  "road_class",
  "no_road",
];

const columns = (): Column<Feature>[] => [
  {
    key: "line",
    title: t.line,
    sortBy: (feature) => kindNames[kindOf(feature)],
    cell: (feature) => {
      const [{ kind, name }, shown] = [feature.properties, kindOf(feature)];
      return (
        <>
          <Swatch color={LOOKS[shown].color} />
          {kind === "piece" ? t.piece(name) : name} <span class="hint">{kindNames[shown]}</span>
        </>
      );
    },
  },
  {
    key: "length",
    title: common.length,
    numeric: true,
    sortBy: ({ properties }) => properties.length_km,
    cell: ({ properties }) => kilometres(properties.length_km),
  },
];

function show(feature: Feature): void {
  chosenFeature.value = feature.id;
  showBounds(boundsOf(feature.geometry.coordinates.flat()), 14);
}

/** What the lines became, and what was joined or left out. */
export function Network({ preview: { check, network, features } }: { preview: Preview }) {
  if (!check) return null;
  const joined = network?.joined?.count ? { joined_gap: network.joined } : {};
  const changes = Object.entries({ ...joined, ...network?.dropped });
  const strays = LISTED.filter((kind) => !hiddenKinds.value.includes(kind)).flatMap((kind) =>
    features.filter((feature) => kindOf(feature) === kind),
  );
  return (
    <Section title={t.title}>
      <Stats>
        <Stat
          label={t.segments}
          value={number(check.segments)}
          note={network?.simplified && t.simplified(number(network.built.count))}
        />
        <Stat label={common.length} value={kilometres(check.length_km)} />
        <Stat label={t.pieces} value={number(check.components)} />
        <Stat label={t.zones} value={number(check.zones)} />
      </Stats>
      {changes.length > 0 && (
        <div class="stack tight">
          <p class="hint">{t.leftOut}</p>
          {changes.map(([kind, { count, length_km }]) => (
            <div key={kind} class="row spread">
              <Checkbox
                label={kindNames[kind as Kind]}
                value={!hiddenKinds.value.includes(kind as Kind)}
                onChange={(shown) => showKind(kind as Kind, shown)}
              />
              <span class="hint">{`${number(count)} · ${kilometres(length_km)}`}</span>
            </div>
          ))}
        </div>
      )}
      {strays.length > 0 && (
        <Disclosure title={t.find}>
          <Table
            label={t.find}
            columns={columns()}
            rows={strays}
            rowKey={({ id }) => id}
            pageSize={6}
            selected={chosenFeature.value}
            onSelect={show}
          />
        </Disclosure>
      )}
    </Section>
  );
}
