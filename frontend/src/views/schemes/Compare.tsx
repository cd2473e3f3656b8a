import { useMemo } from "preact/hooks";
import { PLAIN_ROAD, type RoadStyle } from "../../map/roads";
import { linkedToMap, MapScene } from "../../map/scene";
import { textParam } from "../../state/link";
import { type Difference, differenceOn, workOn } from "../../state/plans";
import { evaluationOf } from "../../state/runs";
import {
  baseScheme,
  beforeEdit,
  carriedSchemes,
  defaultScheme,
  figuresOf,
  findScheme,
  type KnownScheme,
} from "../../state/schemes";
import { type Segment, theStudy } from "../../state/study";
import { number } from "../../text/format";
import { strings } from "../../text/language";
import { changeOn, workLabel } from "../../text/works";
import { Assumed } from "../../ui/Assumed";
import { BLUE, CONTRAST } from "../../ui/colors";
import { SelectField } from "../../ui/fields";
import { Key } from "../../ui/Key";
import { Swatch } from "../../ui/layout";
import { RunProgress } from "../../ui/RunProgress";
import { schemeOptions } from "../../ui/SchemePicker";
import { Empty } from "../../ui/states";
import { Table } from "../../ui/Table";
import { ruleOf } from "../segment/ruleOptions";
import { FigureTable } from "./FigureTable";
import { workCard } from "./SchemeScene";

const t = strings(
  {
    versus: "Compare with",
    figures: "Figures of both schemes",
    differences: "Where they differ",
    only: (name: string) => `Only ${name}`,
    work: "Both, with different works",
    same: "Both alike",
    alone: "Nothing to compare with yet",
    more: "Search another budget, or change this scheme by hand.",
  },
  {
    versus: "对比方案",
    figures: "两个方案的指标",
    differences: "方案差异",
    only: (name) => `仅 ${name}`,
    work: "均实施，但措施不同",
    same: "两者相同",
    alone: "暂无可对比的方案",
    more: "请搜索其他预算，或手动修改此方案。",
  },
);

const versus = textParam("versus");

const STYLES: Record<Difference, RoadStyle> = {
  first: { color: BLUE, width: 5.5 },
  second: { color: CONTRAST, width: 5.5 },
  work: { color: "#7b2d6b", width: 4.5, dashed: true },
  same: { color: "#64726f", width: 3 },
};

function Differences({ first, second }: { first: KnownScheme; second: KnownScheme }) {
  const { segments } = theStudy();
  const kinds = useMemo(
    () => segments.map(({ id }) => differenceOn(first.plan, second.plan, id)),
    [segments, first.plan, second.plan],
  );
  // After a refit, the roads under a rule are the cause of all the other differences.
  const isRuled = (segment: Segment) => Number(ruleOf(segment) !== "free");
  const rows = useMemo(
    () =>
      segments
        .filter(({ index }) => kinds[index] && kinds[index] !== "same")
        .sort((a, b) => isRuled(b) - isRuled(a)),
    [kinds],
  );
  const labels = { first: t.only(first.name), second: t.only(second.name), work: t.work, same: t.same };
  const items = (Object.keys(STYLES) as Difference[]).map((kind) => ({
    color: STYLES[kind].color,
    shape: STYLES[kind].dashed ? ("dashed" as const) : undefined,
    label: `${labels[kind]} (${number(kinds.filter((other) => other === kind).length)})`,
  }));
  const [firstTitle, secondTitle] = [first, second].map(({ name }, side) => (
    <>
      <Swatch color={side ? CONTRAST : BLUE} />
      {name}
    </>
  ));
  const planned = ({ plan }: KnownScheme, { id }: Segment) => workLabel(workOn(plan, id) ?? "") || "–";
  const columns = [
    { key: "segment", title: t.differences, cell: ({ label }: Segment) => label },
    { key: "first", title: firstTitle, cell: (segment: Segment) => planned(first, segment) },
    { key: "second", title: secondTitle, cell: (segment: Segment) => planned(second, segment) },
  ];
  const content = (
    <>
      <Key items={items} />
      <Assumed brief />
    </>
  );
  return (
    <>
      <FigureTable
        label={t.figures}
        titles={[firstTitle, secondTitle]}
        figures={[figuresOf(first), figuresOf(second)]}
      />
      {!second.figures && <RunProgress state={evaluationOf(second.plan)} />}
      {rows.length > 0 && (
        <Table label={t.differences} columns={columns} rows={rows} pageSize={10} {...linkedToMap()} />
      )}
      <MapScene
        road={({ index }) => (kinds[index] ? STYLES[kinds[index]] : PLAIN_ROAD)}
        note={(segment) =>
          [first, second].map(({ name, plan }) => `${name}: ${changeOn(plan, segment)}`).join("\n")
        }
        legend={{ title: t.differences, content }}
        card={workCard}
      />
    </>
  );
}

/** What a planner most likely wants to set a scheme against: what it was made from, or the recommended one. */
function likelyRivals(chosen: KnownScheme): (KnownScheme | undefined)[] {
  const earlier = carriedSchemes.value.find(({ carriedFrom }) => carriedFrom?.recommendedFor !== undefined);
  return [
    baseScheme.value,
    defaultScheme.value,
    earlier && beforeEdit(chosen.carriedFrom ? chosen : earlier),
  ];
}

/** The scheme in hand beside another, with their differences on the map. */
export function Compare({ chosen }: { chosen: KnownScheme }) {
  const rivals = [findScheme(versus.value), ...likelyRivals(chosen)];
  const options = schemeOptions(...rivals).filter(({ value }) => value !== chosen.id);
  const other = [...rivals, findScheme(options[0]?.value ?? "")].find(
    (scheme) => scheme && scheme.id !== chosen.id,
  );
  if (!other) return <Empty title={t.alone}>{t.more}</Empty>;
  const choose = (id: string) => {
    versus.value = id;
  };
  return (
    <div class="stack">
      <SelectField label={t.versus} value={other.id} options={options} onChange={choose} />
      <Differences first={chosen} second={other} />
    </div>
  );
}
