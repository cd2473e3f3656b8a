import { expect, test } from "vitest";
import { Raster } from "./Raster";

function drawn(from: [number, number], to: [number, number], dashPx = 0) {
  const raster = new Raster(100, 80);
  raster.setPen("#2a7de1", 2.5, dashPx);
  raster.moveTo(...from);
  raster.lineTo(...to);
  return raster;
}

const inkOf = ({ pixels }: Raster) =>
  pixels.reduce((sum, value, at) => sum + (at % 4 === 3 ? value / 255 : 0), 0);

test.each([0, 20, 45, 70, 90, 160, 225, 300])(
  "a line at %i° covers its length times its thickness",
  (degrees) => {
    const angle = (degrees * Math.PI) / 180;
    const ink = inkOf(drawn([50, 40], [50 + 30 * Math.cos(angle), 40 + 30 * Math.sin(angle)]));
    expect(Math.abs(ink / 75 - 1)).toBeLessThan(0.03);
  },
);

test("a line has its pen's colour, and stops at the edges without wrapping round", () => {
  const raster = drawn([0.5, -1e6], [0.5, 1e6]);
  expect([...raster.pixels.subarray(0, 4)]).toEqual([0x2a, 0x7d, 0xe1, 255]);
  expect(inkOf(raster)).toBeCloseTo(80 * 1.75, 0);
  expect(inkOf(drawn([-5, 0], [-5, 80]))).toBe(0);
});

test("dashes cover half of a line", () => {
  expect(inkOf(drawn([10, 40], [90, 40], 4))).toBeCloseTo(100, 0);
});
