import { useMemo } from "preact/hooks";
import { PLAIN_ROAD } from "../../map/roads";
import { MapScene } from "../../map/scene";
import { timesChosen } from "../../state/plans";
import type { Search } from "../../state/schemes";
import { type Segment, theStudy } from "../../state/study";
import { lengthOf } from "../../state/works";
import { kilometres, number } from "../../text/format";
import { strings } from "../../text/language";
import { Assumed } from "../../ui/Assumed";
import { Key } from "../../ui/Key";
import { workCard } from "./SchemeScene";

const t = strings(
  {
    title: "Chosen by",
    bands: ["Nearly all schemes (80% or more)", "Half or more", "A few"],
    none: "None",
    count: (count: number, total: number) => `${count} of ${total} schemes`,
    safe: (count: number, length: string) =>
      `Nearly all of these schemes work on the same ${number(count)} ${count === 1 ? "segment" : "segments"}, ${length}. The work on them may differ from scheme to scheme.`,
    disagree: "These schemes have no segment nearly all in common: the choice between them matters.",
  },
  {
    title: "选中该路段的方案",
    bands: ["几乎全部方案（80% 及以上）", "半数及以上", "少数方案"],
    none: "无",
    count: (count, total) => `${total} 个方案中的 ${count} 个`,
    safe: (count, length) =>
      `几乎所有方案都选中了同样的 ${number(count)} 个路段，共 ${length}。各方案在这些路段上的措施可能不同。`,
    disagree: "这些方案没有几乎一致选中的路段，方案之间的取舍很重要。",
  },
);

const NEARLY_ALL = 0.8;
const BANDS = [
  { from: NEARLY_ALL, color: "#07493f", width: 6 },
  { from: 0.5, color: "#35a08a", width: 4.2 },
  { from: Number.MIN_VALUE, color: "#9fd3b4", width: 3 },
];

/** The segments that nearly all of a budget's schemes work on. */
export function CommonGround({ search: { schemes, found } }: { search: Search }) {
  const { segments } = theStudy();
  // To spend nothing is no way of spending the budget, and would lower every count.
  const plans = schemes
    .map(({ plan }) => plan)
    .filter((plan) => Object.keys(plan).length || schemes.length === 1);
  const counts = useMemo(() => timesChosen(plans), [found]);
  const countOf = ({ id }: Segment) => counts.get(id) ?? 0;
  const rows = useMemo(
    () => segments.filter((segment) => countOf(segment) / plans.length >= NEARLY_ALL),
    [segments, counts],
  );
  const items = BANDS.map(({ color }, band) => ({ color, label: t.bands[band] ?? "" }));
  const content = (
    <>
      <Key items={[...items, { color: PLAIN_ROAD.color, label: t.none }]} />
      <Assumed brief />
    </>
  );
  return (
    <div class="stack">
      <p>{rows.length ? t.safe(rows.length, kilometres(lengthOf(rows))) : t.disagree}</p>
      <MapScene
        road={(segment) => BANDS.find(({ from }) => countOf(segment) / plans.length >= from) ?? PLAIN_ROAD}
        note={(segment) => `${t.title}: ${t.count(countOf(segment), plans.length)}`}
        legend={{ title: t.title, content }}
        card={workCard}
      />
    </div>
  );
}
