"""The map as a planner meets it: where a road is on the screen, and what colour it has."""

import math

from playwright.sync_api import TimeoutError as PlaywrightTimeout
from playwright.sync_api import expect

_TILE_PX = 256

_PIXEL = """([pane, x, y]) => {
  const canvas = document.querySelector(`.leaflet-${pane}-pane canvas`);
  if (!canvas) return null;
  const box = canvas.getBoundingClientRect();
  const at = [x - box.left, y - box.top].map((px) => Math.floor((px * canvas.width) / box.width));
  const [red, green, blue, alpha] = canvas.getContext("2d").getImageData(...at, 1, 1).data;
  return alpha ? [red, green, blue] : null;
}"""

# Edges are smoothed, so a pixel is matched to the nearest colour of the legend.
_READS_AS = f"""([places, wanted]) => {{
  const key = [...document.querySelectorAll(".map-legend :is(.key-mark:not(.dashed, .dot), .ramp > span)")];
  const away = (pixel, mark) => {{
    const color = (mark.style.color || mark.style.borderColor).match(/\\d+/g);
    return Math.hypot(...pixel.map((channel, at) => channel - color[at]));
  }};
  const read = Object.entries(places).map(([id, [x, y]]) => {{
    const pixel = ({_PIXEL})(["roads", x, y]);
    const mark = pixel && key.toSorted((a, b) => away(pixel, a) - away(pixel, b))[0];
    return [id, mark && away(pixel, mark) < 40 ? mark.textContent || mark.parentNode.textContent : null];
  }});
  document.body.dataset.mapReads = JSON.stringify(Object.fromEntries(read));
  return read.every(([id, label]) => label === wanted[id]);
}}"""


def _world(lon, lat):
    return lon / 360, -math.asinh(math.tan(math.radians(lat))) / math.tau


class MapView:
    """A map of straight roads, opened with `camera` as the link's `map`."""

    def __init__(self, page, roads, lat, lon, zoom):
        self.page, self.camera = page, f"{lat},{lon},{zoom}"
        self.ends = {road["properties"]["id"]: road["geometry"]["coordinates"] for road in roads["features"]}

    def place_of(self, lon, lat):
        """A card may have pushed the map aside, so it is asked where it is now."""
        area = self.page.locator(".map[data-camera]")
        centre_lat, centre_lon, zoom = map(float, area.get_attribute("data-camera").split(","))
        centre, scale = _world(centre_lon, centre_lat), _TILE_PX * 2**zoom
        box, (x, y) = area.bounding_box(), _world(lon, lat)
        return (
            box["x"] + box["width"] / 2 + (x - centre[0]) * scale,
            box["y"] + box["height"] / 2 + (y - centre[1]) * scale,
        )

    def middle_of(self, segment):
        (x1, y1), (x2, y2) = (self.place_of(*end) for end in self.ends[segment])
        return (x1 + x2) / 2, (y1 + y2) / 2

    def hover(self, segment):
        self.page.mouse.move(*self.middle_of(segment))
        return self.page.locator(".leaflet-tooltip").last

    def click(self, segment):
        self.page.mouse.click(*self.middle_of(segment))

    def is_painted(self, pane, place):
        return self.page.evaluate(_PIXEL, [pane, *place]) is not None

    def expect_roads(self, labels, others=None):
        """Each road is drawn in the colour of its label in the legend, and the rest in that of `others`."""
        wanted = (dict.fromkeys(self.ends, others) if others else {}) | labels
        expect(self.page.locator(".map-legend :is(.key, .ramp)").first).to_be_attached()
        places = {segment: self.middle_of(segment) for segment in wanted}
        try:
            self.page.wait_for_function(_READS_AS, arg=[places, wanted], polling=100)
        except PlaywrightTimeout:
            read = self.page.locator("body").get_attribute("data-map-reads")
            raise AssertionError(f"the map reads {read}, not {wanted}") from None
