/** Placing a few captions beside the dots of a chart, clear of the dots and of each other. */

export interface Spot {
  x: number;
  y: number;
}
export interface Size {
  width: number;
  height: number;
}
type Box = Spot & Size;

/** The area that two boxes, given by their centres, have in common. */
function sharedArea(a: Box, b: Box): number {
  const along = (at: "x" | "y", size: keyof Size) =>
    Math.max(0, Math.min(a[size], b[size], (a[size] + b[size]) / 2 - Math.abs(a[at] - b[at])));
  return along("x", "width") * along("y", "height");
}

// Right, left, above, below, then the corners.
const ANGLES = [0, 180, 270, 90, 315, 135, 225, 45].map((degrees) => (degrees * Math.PI) / 180);

/**
 * The centre of each caption, in pixels, or none where it has no room: the first have the first choice.
 * A caption is given by its dot and its size; `frame` by its centre.
 */
export function placeCaptions(
  captions: Box[],
  dots: Spot[],
  radius: number,
  frame: Box,
): (Spot | undefined)[] {
  const taken = dots.map(({ x, y }) => ({ x, y, width: 1.2 * radius, height: 1.2 * radius }));
  const isFree = (place: Box) =>
    sharedArea(place, frame) > place.width * place.height - 1 &&
    taken.every((box) => sharedArea(place, box) < 1);
  return captions.map(({ x, y, width, height }) => {
    const place = ANGLES.map((angle) => {
      const away = (share: number, size: number) => share * radius + (Math.round(share) * size) / 2;
      return { x: x + away(Math.cos(angle), width), y: y + away(Math.sin(angle), height), width, height };
    }).find(isFree);
    if (place) taken.push(place);
    return place && { x: place.x, y: place.y };
  });
}
