import L from "leaflet";

/** The part of the world in view: a point at (x, y) in world units is drawn at x * scale - left. */
export interface Frame {
  scale: number;
  left: number;
  top: number;
  width: number;
  height: number;
}

export type Painter = (context: CanvasRenderingContext2D, frame: Frame) => void;

const HALF_A_FRAME_MS = 8;

/** A canvas that follows the map. One pass over all roads is far quicker than a Leaflet path for each. */
export class PaintedLayer extends L.Layer {
  private readonly canvas = L.DomUtil.create("canvas", "painted leaflet-zoom-animated");
  private painter?: Painter;
  private paintingMs = 0;
  private painted?: { corner: L.LatLng; zoom: number };

  constructor(pane: string) {
    super();
    // Leaflet's bare layer ignores the options given to its constructor.
    L.setOptions(this, { pane });
  }

  override onAdd(): this {
    this.getPane()?.append(this.canvas);
    return this;
  }

  override onRemove(): this {
    this.canvas.remove();
    return this;
  }

  override getEvents() {
    return {
      moveend: () => this.paint(this.painter),
      zoom: () => this.stretch(this._map.getCenter(), this._map.getZoom()),
      zoomanim: (event: L.LeafletEvent) => {
        const { center, zoom } = event as L.ZoomAnimEvent;
        this.stretch(center, zoom);
      },
      // A picture that is slow to paint slides with the map, and is painted anew when that stops.
      drag: () => this.paintingMs < HALF_A_FRAME_MS && this.paint(this.painter),
    };
  }

  paint(painter?: Painter): void {
    this.painter = painter;
    const [map, context] = [this._map, this.canvas.getContext("2d")];
    if (!map || !context) return;
    const { x: width, y: height } = map.getSize();
    const corner = map.containerPointToLayerPoint([0, 0]);
    const { x: left, y: top } = corner.add(map.getPixelOrigin());
    this.painted = { corner: map.layerPointToLatLng(corner), zoom: map.getZoom() };
    L.DomUtil.setPosition(this.canvas, corner);
    // Setting the size also clears the canvas.
    Object.assign(this.canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio });
    Object.assign(this.canvas.style, { width: `${width}px`, height: `${height}px` });
    context.scale(devicePixelRatio, devicePixelRatio);
    context.lineCap = "round";
    context.lineJoin = "round";
    const began = performance.now();
    painter?.(context, { scale: 256 * 2 ** map.getZoom(), left, top, width, height });
    this.paintingMs = performance.now() - began;
  }

  /** While the map zooms, stretches the last picture to where it belongs. */
  private stretch(center: L.LatLng, zoom: number): void {
    if (!this.painted) return;
    const map = this._map;
    const fromCentre = map.project(this.painted.corner, zoom).subtract(map.project(center, zoom));
    const corner = map.containerPointToLayerPoint(map.getSize().divideBy(2).add(fromCentre));
    L.DomUtil.setTransform(this.canvas, corner, map.getZoomScale(zoom, this.painted.zoom));
  }
}
