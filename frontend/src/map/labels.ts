import { DANGER, INK } from "../ui/colors";
import { type Position, project } from "./geometry";
import type { Painter } from "./PaintedLayer";

export interface Label {
  text: string;
  position: Position;
  /** A town is only a name on the base map. Among many zones, the smaller ones give way to the roads. */
  kind: "cut-off" | "zone" | "small zone" | "town";
}

const LOOKS = {
  "cut-off": { color: DANGER, weight: 680, size: 12.5, radius: 5.5, room: 2 },
  zone: { color: INK, weight: 600, size: 12.5, radius: 3.5, room: 2 },
  "small zone": { color: "#566562", weight: 460, size: 11, radius: 2.4, room: 3 },
  town: { color: "#6f7a76", weight: 440, size: 11, radius: 1.8, room: 52 },
};

export const MOST_LARGE_ZONES = 14;

type Box = [left: number, top: number, right: number, bottom: number];

const overlap = (a: Box, b: Box, room: number) =>
  a[0] < b[2] + room && b[0] < a[2] + room && a[1] < b[3] + room && b[1] < a[3] + room;

function drawDot(context: CanvasRenderingContext2D, x: number, y: number, kind: Label["kind"]): void {
  const { color, radius } = LOOKS[kind];
  context.beginPath();
  context.arc(x, y, radius, 0, 2 * Math.PI);
  [context.fillStyle, context.strokeStyle] = kind.endsWith("zone") ? ["#fff", color] : [color, "#fff"];
  context.lineWidth = radius / 2;
  context.fill();
  context.stroke();
}

/** Draws labels in the order given, each where it covers no earlier one and no hospital. A zone keeps its dot. */
export function labelPainter(labels: Label[], hospitals: Position[]): Painter {
  const points = labels.map((label) => ({ ...label, at: project(label.position) }));
  return (context, { scale, left, top, width, height }) => {
    const family = getComputedStyle(document.body).fontFamily;
    const placed = points
      .map(({ at, ...label }) => ({ ...label, x: at[0] * scale - left, y: at[1] * scale - top }))
      .filter(({ x, y }) => x >= 0 && y >= 0 && x <= width && y <= height);
    const zones = placed.filter(({ kind }) => kind !== "town");
    for (const { x, y, kind } of zones) drawDot(context, x, y, kind);
    const dotsOf = (some: typeof zones) => some.map(({ x, y }): Box => [x - 2, y - 2, x + 2, y + 2]);
    // A large zone's name may lie on a small one's dot, but no other name on any.
    const [taken, allDots] = [dotsOf(zones.filter(({ kind }) => kind !== "small zone")), dotsOf(zones)];
    const isCramped = width < 500 && zones.length > MOST_LARGE_ZONES;
    for (const [x, y] of hospitals.map(project)) {
      const [across, down] = [x * scale - left, y * scale - top];
      taken.push([across - 6, down - 20, across + 6, down - 9]);
    }
    context.textBaseline = "middle";
    for (const { text, kind, x, y } of placed) {
      const { color, weight, size, radius, room } = LOOKS[kind];
      const isMinor = kind === "town" || kind === "small zone";
      if (isMinor && isCramped) continue;
      const inTheWay = isMinor ? [...taken, ...allDots] : taken;
      if (kind === "town" && inTheWay.some((box) => overlap(box, [x, y, x, y], room))) continue;
      context.font = `${weight} ${width < 500 ? size - 1.5 : size}px ${family}`;
      const [length, gap] = [context.measureText(text).width, radius + 4];
      const place = [
        [x + gap, y],
        [x - gap - length, y],
        [x - length / 2, y - gap - 6],
        [x - length / 2, y + gap + 6],
      ]
        .map(([start = 0, middle = 0]): Box => [start, middle - 6, start + length, middle + 6])
        .find((box) => box[0] > 0 && box[2] < width && !inTheWay.some((other) => overlap(box, other, room)));
      if (!place) continue;
      if (kind === "town") drawDot(context, x, y, kind);
      taken.push(place, [x - radius, y - radius, x + radius, y + radius]);
      Object.assign(context, { strokeStyle: "#fbfaf6", fillStyle: color, lineWidth: 3.5 });
      context.strokeText(text, place[0], place[1] + 6.5);
      context.fillText(text, place[0], place[1] + 6.5);
    }
  };
}
