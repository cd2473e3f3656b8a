"""How soon the page pans, or shows another layer or scheme, in Chromium, on 20,000 segments."""

import json
import shutil
import tempfile
from pathlib import Path

import numpy as np
from playwright.sync_api import Locator, expect

from benchmarks.measuring import report, sized, skipped
from tests.support.browser import Workspace, add_study, chromium, find_chromium
from tests.support.cases import RING
from tests.support.networks import invented
from tests.support.runs import result_of, start
from tests.support.serving import serving

SEGMENTS = sized(20_000, quick=500)
VERTICES = 20
STORMS = 4
BUDGET = 4000 * SEGMENTS
SWITCHES = sized(20, quick=4)
TARGET_MS = 100

# From the click or drag to the start of the frame after the one that shows it. Reading a pixel makes the
# browser finish drawing; reading them all afterwards proves that the roads changed within that time.
SWITCH_MS = """async (control) => {
  const frame = () => new Promise(requestAnimationFrame);
  const canvas = document.querySelector(".leaflet-roads-pane canvas");
  const pixels = (width, height) => canvas.getContext("2d").getImageData(0, 0, width, height).data;
  const before = pixels(canvas.width, canvas.height);
  await frame();
  const began = performance.now();
  if (control.matches(".map")) {
    const { x, y } = control.getBoundingClientRect();
    window.panPx = -(window.panPx ?? 60);
    for (const [type, px] of [["mousedown", 0], ["mousemove", window.panPx], ["mouseup", window.panPx]]) {
      const at = { clientX: x + 300 + px, clientY: y + 300, bubbles: true, cancelable: true };
      control.dispatchEvent(new MouseEvent(type, at));
    }
  } else control.click();
  await frame();
  pixels(1, 1);
  await frame();
  const ms = performance.now() - began;
  const after = pixels(canvas.width, canvas.height);
  if (after.every((value, at) => value === before[at])) throw new Error("the roads did not change");
  return ms;
}"""


def main() -> None:
    if not find_chromium():
        skipped("Map switches", "needs Chromium")
        return
    with tempfile.TemporaryDirectory() as folder, serving(Path(folder, "home")) as site:
        study = add_study(site, write_large_study(Path(folder, "study")))
        result_of(
            site.api, start(site.api, f"/studies/{study}", kind="optimize", budgets=[BUDGET], effort=0.05)
        )
        with chromium() as browser:
            time_switches(Workspace(browser, site), study)


def time_switches(workspace: Workspace, study: str) -> None:
    for view, what, controls in (
        ("risk", "Layer switch", "input[type=radio]"),
        ("risk", "Pan", ".map"),
        ("segments", "Layer switch beside the table of segments", "input[type=radio]"),
        ("schemes", "Scheme switch, with its chart and table", "[aria-label=Schemes] tbody button"),
    ):
        page = workspace.open(view, study=study, lang="en", show="all")
        expect(page.locator("tbody").first).to_be_visible()
        workspace.settle()
        times_ms = switch_times_ms(page.locator(controls))
        report(f"{what}, {SEGMENTS:,} segments: median", float(np.median(times_ms)), "ms")
        report(f"{what}: slowest of {SWITCHES}", max(times_ms), "ms", at_most=TARGET_MS)


def switch_times_ms(controls: Locator) -> list[float]:
    """Each control in turn, starting after the chosen one. First switches count like any other."""
    chosen = controls.evaluate_all(
        "(all) => all.findIndex((one) => one.matches(':checked, [aria-current] *'))"
    )
    count = controls.count()
    return [controls.nth((chosen + turn) % count).evaluate(SWITCH_MS) for turn in range(1, SWITCHES + 1)]


def write_large_study(folder: Path) -> Path:
    """Winding roads that are all in view at once. Only those lined thickly close, so the search is short."""
    random = np.random.default_rng(0)
    network, demand = invented(seed=0, segments=SEGMENTS, zones=12)
    ends = network.vertices.reshape(-1, 2, 2) + np.array([109.0, 18.4])
    along = np.linspace(0, 1, VERTICES)[:, None]
    bends = random.normal(0, 0.0006, (SEGMENTS, VERTICES, 2)) * np.sin(np.pi * along)
    lines = ends[:, :1] * (1 - along) + ends[:, 1:] * along + bends
    roads = [
        {
            "type": "Feature",
            "geometry": {"type": "LineString", "coordinates": line.round(5).tolist()},
            "properties": {
                "id": f"S{segment}",
                "from_node": f"N{network.from_node[segment]}",
                "to_node": f"N{network.to_node[segment]}",
                "species": random.choice(["weak", "middling"]),
                "trees": 2000 if random.random() < 0.05 else 100,
            },
        }
        for segment, line in enumerate(lines)
    ]
    trips = zip(demand.origin_node, demand.destination_node, demand.trips, strict=True)
    exposure = [
        f"T{storm},S{segment},{level},1"
        for storm, centre in enumerate(ends[random.integers(SEGMENTS, size=STORMS), 0])
        for segment, level in enumerate((14 - 8 * np.hypot(*(ends[:, 0] - centre).T)).astype(int))
        if level >= 10
    ]
    files = {
        "study.toml": 'name = "Invented roads"\n[model]\nblocking_share = 0.05\n[hazard]\nyears = 10',
        "roads.geojson": json.dumps({"type": "FeatureCollection", "features": roads}),
        "demand.csv": "\n".join(["origin,destination,trips", *(f"N{a},N{b},{n}" for a, b, n in trips)]),
        "exposure.csv": "\n".join(["storm,segment,level,share", *exposure]),
    }
    folder.mkdir()
    shutil.copy(RING / "species.csv", folder)
    for name, text in files.items():
        (folder / name).write_text(text)
    return folder


if __name__ == "__main__":
    main()
