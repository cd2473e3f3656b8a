/** Smooth lines drawn straight into pixels. For thousands of short ones, that is several times as fast as a canvas. */
export class Raster {
  readonly pixels: Uint8ClampedArray<ArrayBuffer>;
  private color = [0, 0, 0];
  private thickness = 1;
  private dashPx = 0;
  private drawnPx = 0;
  private x = 0;
  private y = 0;

  constructor(
    readonly width: number,
    readonly height: number,
  ) {
    this.pixels = new Uint8ClampedArray(4 * width * height);
  }

  /** `color` is written as #rrggbb. With `dashPx`, dashes of that length alternate with gaps. */
  setPen(color: string, thickness: number, dashPx = 0): void {
    this.color = [1, 3, 5].map((at) => Number.parseInt(color.slice(at, at + 2), 16));
    [this.thickness, this.dashPx] = [thickness, dashPx];
  }

  moveTo(x: number, y: number): void {
    this.x = x;
    this.y = y;
    this.drawnPx = 0;
  }

  /** Steps along the axis on which the line is longer, and at each step fills its thickness across. */
  lineTo(x: number, y: number): void {
    const isSteep = Math.abs(y - this.y) > Math.abs(x - this.x);
    const from = isSteep ? this.y : this.x;
    const to = isSteep ? y : x;
    const side = isSteep ? this.x : this.y;
    const slope = ((isSteep ? x : y) - side) / (to - from) || 0;
    const stretch = Math.sqrt(1 + slope * slope);
    const reach = (this.thickness * stretch) / 2;
    const last = Math.min(Math.round(Math.max(from, to)), isSteep ? this.height : this.width);
    for (let along = Math.max(0, Math.round(Math.min(from, to))); along < last; along++) {
      const gone = along + 0.5 - from;
      if (this.dashPx && Math.floor((this.drawnPx + Math.abs(gone) * stretch) / this.dashPx) % 2) continue;
      const low = Math.max(0, side + gone * slope - reach);
      const high = Math.min(isSteep ? this.width : this.height, side + gone * slope + reach);
      for (let across = Math.floor(low); across < high; across++) {
        const cover = Math.min(high, across + 1) - Math.max(low, across);
        this.blend(4 * (isSteep ? along * this.width + across : across * this.width + along), cover);
      }
    }
    this.drawnPx += Math.abs(to - from) * stretch;
    this.x = x;
    this.y = y;
  }

  private blend(at: number, cover: number): void {
    const { pixels, color } = this;
    const under = ((pixels[at + 3] as number) / 255) * (1 - cover);
    const share = cover / (cover + under);
    for (let channel = 0; channel < 3; channel++) {
      pixels[at + channel] =
        (color[channel] as number) * share + (pixels[at + channel] as number) * (1 - share);
    }
    pixels[at + 3] = 255 * (cover + under);
  }
}
