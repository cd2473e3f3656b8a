import { MUTED } from "../ui/colors";
import type { Shape } from "./geometry";
import type { Frame, Painter } from "./PaintedLayer";

export interface RoadStyle {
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

function trace(path: CanvasPath, shape: Shape, { scale, left, top }: Frame): void {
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

/** The roads of each style, the thinnest first. */
function byStyle(roads: Road[]): [RoadStyle, Shape[]][] {
  const groups = new Map<string, [RoadStyle, Shape[]]>();
  for (const { shape, style } of roads) {
    const key = `${style.color} ${style.width} ${style.dashed} ${style.pattern}`;
    if (!groups.has(key)) groups.set(key, [style, []]);
    groups.get(key)?.[1].push(shape);
  }
  return [...groups.values()].sort(([a], [b]) => a.width - b.width);
}

function strokeEach(context: CanvasRenderingContext2D, shapes: Shape[], frame: Frame, width: number): void {
  context.lineWidth = width;
  for (const shape of shapes) {
    context.beginPath();
    trace(context, shape, frame);
    context.stroke();
  }
}

/** Without a graphics card, lines one pixel wide draw several times as fast as wider ones, so lay a few side by side. */
function strokeAsHairlines(
  context: CanvasRenderingContext2D,
  shapes: Shape[],
  frame: Frame,
  width: number,
): void {
  const path = new Path2D();
  for (const shape of shapes) trace(path, shape, frame);
  context.lineWidth = Math.min(width, 1 / devicePixelRatio);
  const reach = (width - context.lineWidth) / 2;
  const copies = reach ? 3 : 1;
  for (let copy = 0; copy < copies; copy++) {
    const angle = (2 * Math.PI * copy) / copies;
    context.save();
    context.translate(reach * Math.cos(angle), reach * Math.sin(angle));
    context.stroke(path);
    context.restore();
  }
}

const CROWD = 1200;
const WIDEST_OF_HAIRLINES_PX = 2.6;

/** Draws roads thinner where they crowd, and with a white edge where there is room for one. */
export function roadPainter(roads: Road[], spacing: number, edge = { color: "#fff", width: 2.5 }): Painter {
  return (context, frame) => {
    const boldness = Math.max(0.4, Math.min(1.4, ((spacing * frame.scale) / ORDINARY_SPACING_PX) ** 0.5));
    const visible = roads.filter(({ shape }) => inView(shape, frame));
    const [groups, isCrowded] = [byStyle(visible), visible.length >= CROWD];
    if (isCrowded) Object.assign(context, { lineCap: "butt", lineJoin: "bevel" });
    context.strokeStyle = edge.color;
    for (const [style, shapes] of isCrowded ? [] : groups) {
      strokeEach(context, shapes, frame, style.width * boldness + edge.width);
    }
    for (const [style, shapes] of groups) {
      const width = style.width * boldness;
      const isFine = isCrowded && width * devicePixelRatio <= WIDEST_OF_HAIRLINES_PX;
      if (style.pattern === "dotted" && edge.color !== "#fff") {
        context.strokeStyle = "#fff";
        context.setLineDash([]);
        strokeEach(context, shapes, frame, width);
      }
      context.strokeStyle = style.color;
      // Crowded roads have square ends, and a dot of no length would not show.
      const dots = isCrowded ? [width, width] : [0, width * 1.45];
      context.setLineDash(style.pattern === "dotted" ? dots : style.dashed ? [width * 0.8, width * 1.8] : []);
      (isFine ? strokeAsHairlines : strokeEach)(context, shapes, frame, width);
      if (style.pattern !== "hollow" && style.pattern !== "striped") continue;
      context.strokeStyle = "#fff";
      context.setLineDash(style.pattern === "striped" ? [width, width * 1.4] : []);
      strokeEach(context, shapes, frame, width * 0.3);
    }
  };
}
