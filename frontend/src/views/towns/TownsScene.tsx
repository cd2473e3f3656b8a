/** Who is cut off, on the map: a circle for each town, whose area is its time without a way out. */
import L from "leaflet";
import { PLAIN_ROAD } from "../../map/roads";
import { asText, MapScene, ROOMY, useMapLayer } from "../../map/scene";
import { workOn } from "../../state/plans";
import type { Plan } from "../../state/runs";
import type { Figures } from "../../state/schemes";
import { theStudy } from "../../state/study";
import { common } from "../../text/common";
import { strings } from "../../text/language";
import { changeOn } from "../../text/works";
import { Assumed } from "../../ui/Assumed";
import { ACCENT, DANGER } from "../../ui/colors";
import { Key } from "../../ui/Key";
import { workCard } from "../schemes/SchemeScene";
import { townGains } from "./gains";
import { timeCutOff, townText } from "./text";

const t = strings(
  {
    largest: (time: string) => `A town's circle shows its time cut off: up to ${time} per storm.`,
    worked: "Roads in the scheme",
  },
  { largest: (time) => `圆的面积表示城镇的受困时长，最长为每场风暴 ${time}。`, worked: "方案中的路段" },
);

const PALE = "#f6c9a8";
const WORKED = { color: ACCENT, width: 3.5 };

interface Change {
  before: Figures;
  after?: Figures;
}

const gainsOf = ({ before, after }: Change) => townGains(before.zones ?? [], after?.zones ?? []);
const longest = (change: Change) =>
  Math.max(0, ...gainsOf(change).flatMap((town) => [town.before, town.after]));

export function TownCircles(change: Change) {
  const { zones } = theStudy();
  useMapLayer(() => {
    const [gains, most] = [gainsOf(change), longest(change)];
    // The more towns there are, the less room each has.
    const widestPx = Math.min(30, 170 / Math.sqrt(gains.length)) * (ROOMY.matches ? 1 : 0.4);
    const renderer = L.svg();
    const circles = gains.flatMap(({ id, before, after }) => {
      const zone = zones.find((zone) => zone.id === id);
      if (!zone) return [];
      const times = [before, ...(change.after ? [after] : [])];
      const tip = `${zone.label}\n${townText.time}: ${times.map(timeCutOff).join(" → ")}`;
      return times.map((hours, isAfter) =>
        L.circleMarker([zone.lat, zone.lon], {
          renderer,
          className: "town-circle",
          radius: widestPx * Math.sqrt(hours / most),
          color: DANGER,
          weight: isAfter ? 0 : 1,
          fillColor: isAfter ? DANGER : PALE,
          fillOpacity: 0.7,
        }).bindTooltip(asText(tip), { direction: "bottom" }),
      );
    });
    return L.layerGroup([renderer, ...circles]);
  }, [zones, change.before, change.after]);
  return null;
}

export function TownsKey(change: Change) {
  const most = longest(change);
  return most ? <p class="hint narrow">{t.largest(timeCutOff(most))}</p> : null;
}

export function TownsScene({ plan, ...change }: Change & { plan: Plan }) {
  const items = [
    { color: PALE, label: common.asPlanted, shape: "dot" as const },
    { color: DANGER, label: common.withScheme, shape: "dot" as const },
    { color: WORKED.color, label: t.worked },
  ];
  const content = (
    <>
      <Key items={items} />
      <TownsKey {...change} />
      <Assumed brief />
    </>
  );
  return (
    <>
      <TownCircles {...change} />
      <MapScene
        road={({ id }) => (workOn(plan, id) ? WORKED : PLAIN_ROAD)}
        note={(segment) => changeOn(plan, segment)}
        legend={{ title: townText.title, content }}
        card={workCard}
      />
    </>
  );
}
