import { MUTED } from "../ui/colors";
import type { Shape } from "./geometry";
import type { Frame, Painter } from "./PaintedLayer";
import { Raster } from "./Raster";

export interface RoadStyle {
  /** As #rrggbb. */
  color: string;
  /** In pixels, on a network of ordinary density: 2 is faint, 3.5 normal, 6 bold. Wider roads lie on top. */
  width: number;
  dashed?: boolean;
  /** A row of dots, or a white line down the middle, whole or broken. */
  pattern?: "dotted" | "hollow" | "striped";
}

export const PLAIN_ROAD: RoadStyle = { color: MUTED, width: 2 };

export interface Road {
  shape: Shape;
  style: RoadStyle;
}

const ORDINARY_SPACING_PX = 26;

/** The usual distance between neighbouring roads, in world units. */
export function spacingOf(shapes: Shape[]): number {
  const sizes = shapes.map(({ left, top, right, bottom }) => Math.hypot(right - left, bottom - top));
  return sizes.reduce((sum, size) => sum + size, 0) / (2 * sizes.length || 1);
}

function inView({ left, top, right, bottom }: Shape, frame: Frame): boolean {
  const x = frame.left / frame.scale;
  const y = frame.top / frame.scale;
  return (
    right >= x &&
    left <= x + frame.width / frame.scale &&
    bottom >= y &&
    top <= y + frame.height / frame.scale
  );
}

function trace(path: Pick<CanvasPath, "moveTo" | "lineTo">, shape: Shape, { scale, left, top }: Frame): void {
  for (const line of shape.lines) {
    let lastX = Infinity;
    let lastY = Infinity;
    for (let i = 0; i < line.length; i += 2) {
      const x = (line[i] as number) * scale - left;
      const y = (line[i + 1] as number) * scale - top;
      // Surveyed roads have many vertices to a pixel.
      if (i + 2 < line.length && Math.abs(x - lastX) + Math.abs(y - lastY) < 3) continue;
      if (i === 0) path.moveTo(x, y);
      else path.lineTo(x, y);
      lastX = x;
      lastY = y;
    }
  }
}

type Group = [RoadStyle, Shape[]];

/** The roads of each style, the thinnest first. */
function byStyle(roads: Road[]): Group[] {
  const groups = new Map<string, Group>();
  // Roads mostly share their style's very object, which is much quicker to look up than its words.
  const known = new Map<RoadStyle, Group>();
  for (const { shape, style } of roads) {
    let group = known.get(style);
    if (!group) {
      const key = `${style.color} ${style.width} ${style.dashed} ${style.pattern}`;
      group = groups.get(key) ?? [style, []];
      groups.set(key, group);
      known.set(style, group);
    }
    group[1].push(shape);
  }
  return [...groups.values()].sort(([a], [b]) => a.width - b.width);
}

const WHITE = "#ffffff";
const isHollow = ({ pattern }: RoadStyle) => pattern === "hollow" || pattern === "striped";

function paintCrowd(
  context: CanvasRenderingContext2D,
  groups: Group[],
  frame: Frame,
  boldness: number,
): void {
  const raster = new Raster(context.canvas.width, context.canvas.height);
  const dense = devicePixelRatio;
  const inPixels = { ...frame, scale: frame.scale * dense, left: frame.left * dense, top: frame.top * dense };
  for (const [style, shapes] of groups) {
    const width = style.width * boldness * dense;
    raster.setPen(style.color, width, style.pattern === "dotted" ? width : style.dashed ? 2 * width : 0);
    for (const shape of shapes) trace(raster, shape, inPixels);
    if (!isHollow(style)) continue;
    raster.setPen(WHITE, width * 0.3, style.pattern === "striped" ? width : 0);
    for (const shape of shapes) trace(raster, shape, inPixels);
  }
  context.putImageData(new ImageData(raster.pixels, raster.width), 0, 0);
}

const CROWD = 1200;
const BOLD = 5;

/** Draws roads thinner where they crowd, and with a white edge where there is room for one. */
export function roadPainter(roads: Road[], spacing: number, edge = { color: WHITE, width: 2.5 }): Painter {
  const all = byStyle(roads);
  return (context, frame) => {
    const room = Math.min(1.4, ((spacing * frame.scale) / ORDINARY_SPACING_PX) ** 0.5);
    const visible = all.map(
      ([style, shapes]): Group => [style, shapes.filter((shape) => inView(shape, frame))],
    );
    const countFrom = (first: number) =>
      visible.slice(first).reduce((sum, [, shapes]) => sum + shapes.length, 0);
    // In a crowd, the few widest roads are what the map is about, and keep their weight.
    const standsOut = ([{ width }]: Group, at: number) => width >= BOLD && countFrom(at) < CROWD / 2;
    const groups = countFrom(0) < CROWD ? visible : visible.filter(standsOut);
    const crowd = visible.filter((group) => !groups.includes(group));
    if (crowd.length) paintCrowd(context, crowd, frame, Math.max(0.4, room));
    const boldness = Math.max(frame.width < 500 ? 0.55 : 0.8, room);

    function stroke(shapes: Shape[], color: string, width: number, dashes: number[] = []): void {
      Object.assign(context, { strokeStyle: color, lineWidth: width });
      context.setLineDash(dashes);
      for (const shape of shapes) {
        context.beginPath();
        trace(context, shape, frame);
        context.stroke();
      }
    }
    for (const [style, shapes] of groups) stroke(shapes, edge.color, style.width * boldness + edge.width);
    for (const [style, shapes] of groups) {
      const width = style.width * boldness;
      if (style.pattern === "dotted" && edge.color !== WHITE) stroke(shapes, WHITE, width);
      const dashes = style.dashed ? [width * 0.8, width * 1.8] : [];
      stroke(shapes, style.color, width, style.pattern === "dotted" ? [0, width * 1.45] : dashes);
      if (isHollow(style))
        stroke(shapes, WHITE, width * 0.3, style.pattern === "striped" ? [width, width * 1.4] : []);
    }
  };
}
