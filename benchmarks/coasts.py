"""The catalogue against history on other coasts, each a study made from straight roads between towns."""

import json
import tempfile
from itertools import islice, pairwise
from pathlib import Path

from benchmarks.hainan import FORMAT
from benchmarks.measuring import report, run_windfirm, sized

YEARS = sized(1000, quick=100)
# Each route is a chain of (lon, lat).
# fmt: off
ROUTES = {
    "Luzon": [
        [(120.98, 14.6), (120.59, 15.48), (120.33, 16.04), (120.59, 18.19), (121.64, 18.35), (121.73, 17.61),
         (120.97, 15.49), (120.98, 14.6), (121.61, 13.93), (123.19, 13.62), (123.74, 13.14)],
    ],
    "Kyushu": [
        [(130.4, 33.59), (130.7, 32.8), (130.55, 31.6), (131.42, 31.91), (131.6, 33.24), (130.87, 33.88),
         (130.4, 33.59)],
    ],
    "Florida": [
        [(-81.66, 30.33), (-81.38, 28.54), (-82.46, 27.95), (-81.87, 26.64), (-81.79, 26.14), (-80.2, 25.77),
         (-80.06, 26.7), (-80.62, 28.08), (-81.38, 28.54)],
    ],
    "Eastern Madagascar": [
        [(48.01, -22.14), (47.09, -21.45), (47.03, -19.87), (47.52, -18.9), (48.23, -18.95), (49.4, -18.15),
         (49.41, -17.38), (49.74, -15.44), (50.28, -14.9)],
    ],
    "Fiji": [
        [(178.56, -17.9), (178.44, -18.13), (177.5, -18.14), (177.42, -17.8), (177.45, -17.62),
         (178.16, -17.37), (178.56, -17.9), (178.7, -16.98), (179.33, -16.78), (179.38, -16.43)],
        [(179.33, -16.78), (179.9, -16.72), (-179.95, -16.75), (-179.88, -16.7)],
    ],
    "Bangladesh": [
        [(91.98, 21.44), (91.83, 22.35), (91.18, 23.46), (90.41, 23.8), (90.37, 22.7), (89.56, 22.82),
         (89.21, 23.17), (90.41, 23.8)],
    ],
    "Northern Queensland": [
        [(145.77, -16.92), (146.03, -17.52), (146.16, -18.65), (146.8, -19.27), (148.24, -20.01),
         (149.18, -21.14)],
    ],
}
# fmt: on


def main() -> None:
    for coast, routes in islice(ROUTES.items(), sized(None, quick=2)):
        result = _validate(routes)
        within = [level["within"] for place in result["return_levels"] for level in place["levels"]]
        plain = next(trial for trial in result["trials"] if trial["trial"] == "paper")
        worst = result["hindcasts"][0]
        print(f"{coast}: {result['record']['storms']} storms; the worst is {worst['name'] or worst['id']}")
        report("  Crossing error", 100 * result["crossing_error"], "%")
        report("  The same in the paper's form", 100 * plain["crossing_error"], "%")
        report("  ACE ratio", result["ace_ratio"])
        report(f"  Return levels within history's interval, of {len(within)}", sum(within))


def _validate(routes: list[list[tuple[float, float]]]) -> dict:
    lines = [{"type": "LineString", "coordinates": ends} for route in routes for ends in pairwise(route)]
    features = [{"type": "Feature", "properties": {}, "geometry": line} for line in lines]
    with tempfile.TemporaryDirectory() as folder:
        roads, study = Path(folder) / "roads.geojson", Path(folder) / "study"
        roads.write_text(json.dumps({"type": "FeatureCollection", "features": features}))
        run_windfirm("new", study, "--roads", roads, "--format", FORMAT)
        return json.loads(run_windfirm("validate", study, "--years", YEARS, "--json").output)


if __name__ == "__main__":
    main()
