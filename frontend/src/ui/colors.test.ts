import { expect, test } from "vitest";
import { CATEGORIES, INK, MUTED } from "./colors";

// On linear RGB: ordinary vision, then Machado, Oliveira and Fernandes (2009) at full severity.
// biome-ignore format: one matrix a line
const VISIONS = {
  ordinary: [[1, 0, 0], [0, 1, 0], [0, 0, 1]],
  protan: [[0.152, 1.053, -0.205], [0.115, 0.786, 0.099], [-0.004, -0.048, 1.052]],
  deutan: [[0.367, 0.861, -0.228], [0.28, 0.673, 0.047], [-0.012, 0.043, 0.969]],
  tritan: [[1.256, -0.077, -0.179], [-0.078, 0.931, 0.148], [0.005, 0.691, 0.304]],
};
// biome-ignore format: one matrix a line
const TO_XYZ_OF_WHITE = [[0.4339, 0.376, 0.19], [0.213, 0.715, 0.072], [0.018, 0.109, 0.873]];

const times = (matrix: number[][], vector: number[]) =>
  matrix.map((row) => row.reduce((sum, weight, at) => sum + weight * (vector[at] ?? 0), 0));

function cielab(color: string, vision: number[][]): number[] {
  const linear = [1, 3, 5]
    .map((at) => Number.parseInt(color.slice(at, at + 2), 16) / 255)
    .map((value) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4));
  const seen = times(vision, linear).map((value) => Math.max(0, Math.min(1, value)));
  const [x = 0, y = 0, z = 0] = times(TO_XYZ_OF_WHITE, seen).map(Math.cbrt);
  return [116 * y, 500 * (x - y), 200 * (y - z)];
}

test.each(Object.entries(VISIONS))("works can be told apart with %s vision", (_, vision) => {
  const colors = [...CATEGORIES, INK, MUTED].map((color) => cielab(color, vision));
  const distances = colors.flatMap((one, at) =>
    colors.slice(at + 1).map((other) => Math.hypot(...one.map((value, axis) => value - (other[axis] ?? 0)))),
  );
  expect(Math.min(...distances)).toBeGreaterThan(16);
});
