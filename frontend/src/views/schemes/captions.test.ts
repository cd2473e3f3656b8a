import { expect, test } from "vitest";
import { placeCaptions } from "./captions";

const frame = { x: 150, y: 100, width: 300, height: 200 };
const at = (x: number, y: number) => ({ x, y, width: 60, height: 12 });

test("a caption sits at the right of a dot that stands alone", () => {
  expect(placeCaptions([at(100, 100)], [at(100, 100)], 10, frame)).toEqual([{ x: 140, y: 100 }]);
});

test("it keeps within the frame, and clear of other dots", () => {
  const dots = [at(290, 100), at(100, 50), at(140, 50)];
  const spots = placeCaptions(dots.slice(0, 2), dots, 10, frame);
  expect(spots.map((spot) => spot?.x)).toEqual([250, 60]);
});

test("two captions of one place go to opposite sides", () => {
  const spots = placeCaptions([at(100, 100), at(100, 100)], [at(100, 100)], 10, frame);
  expect(spots.map((spot) => spot?.x)).toEqual([140, 60]);
});

test("a caption that has no room is left out, and covers no other", () => {
  const crowd = Array.from({ length: 12 }, () => at(100, 100));
  const placed = placeCaptions(crowd, crowd, 10, frame).filter((spot) => spot !== undefined);
  expect(placed.length).toBeGreaterThan(1);
  for (const [row, one] of placed.entries()) {
    const near = placed
      .slice(row + 1)
      .filter(({ x, y }) => Math.abs(x - one.x) < 59 && Math.abs(y - one.y) < 11);
    expect(near).toEqual([]);
  }
});
