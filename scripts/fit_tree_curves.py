"""Set the curves of the format 2 example on the wind that trees feel, and check them on storms left out.

    WINDFIRM_REFERENCE_DATA=... python scripts/fit_tree_curves.py

It rewrites `median_ms` and `dispersion` in that example's species table, and prints the checks. Two numbers
are fitted, the level and the spread. The gaps between species are those of the format 1 table, weighed with
Taipei's counts.
"""

import csv
from dataclasses import dataclass
from functools import cache

import numpy as np
from scipy.optimize import least_squares
from scipy.special import ndtr, ndtri
from stations import HONG_KONG, cma_track, observed, same_storm

from windfirm.arrays import Floats
from windfirm.hazard.exposure import tree_places
from windfirm.hazard.ground import ground_within
from windfirm.hazard.legs import WindModel
from windfirm.hazard.local_wind import OPEN_GUST_FACTOR
from windfirm.hazard.wind import peak_winds
from windfirm.io.example import example_files
from windfirm.study.beaufort import LEVEL_FROM_MS, LEVEL_MIDDLE_MS
from windfirm.study.geometry import Bounds, grown
from windfirm.study.settings import Settings
from windfirm.study.terrain import BUNDLED_TERRAIN
from windfirm.study.track import Track

TOWNS = {
    "Xiamen": (118.12, 24.48),
    "Jiedong": (116.41, 23.57),
    "Shantou": (116.70, 23.37),
    "Zhanjiang": (110.37, 21.22),
    "Haikou": (110.29, 20.03),
    "Taipei": (121.54, 25.05),
    "Shenzhen": (114.06, 22.55),
}
TOWN_KM = 5
HONG_KONG_BOX = (113.85, 22.2, 114.35, 22.52)
# The shares of Taipei's street trees that fell in three typhoons. They are many trees in a like climate, and
# the earlier gaps did only fairly on Chinese surveys, so they get the greater weight.
TAIPEI = {"queens_crape_myrtle": 0.152, "chinese_banyan": 0.123, "bishop_wood": 0.021}
TAIPEI_STORMS, TAIPEI_WEIGHT = 3, 2 / 3
SURVEY_ERROR, SLOPE_ERROR = 0.6, 0.11  # in logs; the second is the standard error of Hong Kong's slope
RESAMPLES = 200


@dataclass(frozen=True, eq=False)
class Survey:
    storm: str
    place: str
    share: float
    winds: Floats  # [(CMA, JTWC), cell of the town]


def winds_on_land(tracks: list[Track], box: Bounds) -> Floats:
    """[track, cell]"""
    ground, model = ground_within(box), WindModel.of(Settings(format=2).hazard)
    rows, columns = np.nonzero(ground.is_land)
    lon, lat = (
        ground.west + (columns + 0.5) * ground.cell_degrees,
        ground.north - (rows + 0.5) * ground.cell_degrees,
    )
    return np.array(list(peak_winds(tracks, tree_places(lon, lat, model, BUNDLED_TERRAIN), model, 0)))


def surveys() -> list[Survey]:
    found = []
    for row in observed("tree_fall_shares.csv"):
        lon, lat = TOWNS[row["place"]]
        track = cma_track(row["storm"], int(row["year"]), lon, lat)
        winds = winds_on_land([track, same_storm(track, "bundled")], grown((lon, lat, lon, lat), TOWN_KM))
        found.append(Survey(row["storm"], row["place"], float(row["share_fallen"]), winds))
    return found


def firmness() -> dict[str, float]:
    """Each species' gap from the mean, in probits."""
    with example_files(1)["species.csv"].open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    gaps = {row["id"]: np.log(float(row["median_ms"])) / float(row["dispersion"]) for row in rows}
    taipei = {name: -ndtri(1 - (1 - share) ** (1 / TAIPEI_STORMS)) for name, share in TAIPEI.items()}
    shift = np.mean([gaps[name] - taipei[name] for name in taipei])
    gaps |= {name: gaps[name] + TAIPEI_WEIGHT * (taipei[name] + shift - gaps[name]) for name in taipei}
    mean = np.mean(list(gaps.values()))
    return {name: gap - mean for name, gap in gaps.items()}


def share_fallen(winds: Floats, curve: Floats, gaps: Floats, by_level: bool = True) -> Floats:
    """Over the last axis, of an even mix of species. By level, as a study counts it, none falls below 8."""
    level, spread = curve
    band = np.searchsorted(LEVEL_FROM_MS, winds, side="right") - 1
    felt = LEVEL_MIDDLE_MS[band] if by_level else winds.clip(min=1)
    chance = ndtr(np.log(felt / level)[..., None] / spread - gaps).mean(axis=-1)
    return (chance * (band >= 0) if by_level else chance).mean(axis=-1)


@cache
def hong_kong() -> tuple[list[dict[str, str]], Floats]:
    """The storms since 2011 that have a count of reports, and its log."""
    rows = observed("hong_kong_fallen_trees.csv")
    rows = [row for row in rows if int(row["year"]) >= 2011 and row["fallen_tree_reports"]]
    return rows, np.log([float(row["fallen_tree_reports"]) for row in rows])


def slope_in_hong_kong(curve: Floats, gaps: Floats) -> float:
    """Of the reports on the curves' share at the measured gusts, in logs. It should be 1."""
    rows, reports = hong_kong()
    winds = np.array([[float(row["ref8_peak_gust_ms"]) / OPEN_GUST_FACTOR] for row in rows])
    return float(np.polyfit(np.log(share_fallen(winds, curve, gaps, False)), reports, 1)[0])


def fit(rows: list[Survey], gaps: Floats, slope_error: float = SLOPE_ERROR) -> Floats:
    """In logs of the share, with a loss that lets no one survey rule: their definitions of a fall differ.

    Surveys are made where damage was heavy, which flattens a curve. Hong Kong counts in every storm, so its
    slope joins them.
    """

    def errors(curve: Floats) -> Floats:
        logs = np.concatenate(
            [np.log(share_fallen(row.winds, curve, gaps, False) / row.share) for row in rows]
        )
        softened = np.sqrt(np.sqrt(1 + (2 * logs) ** 2) - 1) * np.sign(logs) / 2  # half for each agency
        return np.append(softened / SURVEY_ERROR, np.log(slope_in_hong_kong(curve, gaps)) / slope_error)

    return least_squares(errors, [40, 0.3], bounds=([20, 0.1], [100, 1])).x


def check_on_storms_left_out(rows: list[Survey], gaps: Floats) -> None:
    ratios = []
    for row in rows:
        shares = share_fallen(
            row.winds, fit([other for other in rows if other.storm != row.storm], gaps), gaps
        )
        ratios.append(shares / row.share)
        print(
            row.storm,
            row.place,
            row.share,
            "wind",
            row.winds.mean(axis=1).round(1),
            "left out",
            shares.round(3),
        )
    within = ((np.array(ratios) >= 0.5) & (np.array(ratios) <= 2)).sum(axis=0)
    print(
        f"Within a factor of two, of {len(rows)}: {within[0]} by the CMA's tracks, {within[1]} by the JTWC's"
    )
    storms, rng = sorted({row.storm for row in rows}), np.random.default_rng(0)
    drawn = (
        [row for storm in rng.choice(storms, len(storms)) for row in rows if row.storm == storm]
        for _ in range(RESAMPLES)
    )
    curves = np.array([fit(sample, gaps) for sample in drawn])
    print(
        "Level and spread, 5% and 95%, resampling storms:",
        np.quantile(curves, [0.05, 0.95], axis=0).round(2).T,
    )


def check_on_hong_kong(curve: Floats, gaps: Floats) -> None:
    rows, reports = hong_kong()
    cma = [cma_track(row["storm"], int(row["year"]), *HONG_KONG) for row in rows]
    for agency, tracks in (("CMA", cma), ("JTWC", [same_storm(track, "bundled") or track for track in cma])):
        winds = winds_on_land(tracks, HONG_KONG_BOX)
        smooth, by_level = (share_fallen(winds, curve, gaps, banded) for banded in (False, True))
        slope, intercept = np.polyfit(np.log(smooth), reports, 1)
        counts = np.log1p(by_level * np.exp(intercept))
        print(
            f"Hong Kong, {len(rows)} storms, {agency}: correlation in logs"
            f" {np.corrcoef(np.log(smooth), reports)[0, 1]:.2f}, slope {slope:.2f};"
            f" by level {np.corrcoef(counts, reports)[0, 1]:.2f}. None falls in",
            [
                (row["storm"], row["fallen_tree_reports"])
                for row, share in zip(rows, by_level, strict=True)
                if not share
            ],
        )


def main() -> None:
    rows, by_species = surveys(), firmness()
    gaps = np.array(list(by_species.values()))
    level, spread = curve = fit(rows, gaps)
    for title, one in (("With Hong Kong's slope", curve), ("The surveys alone", fit(rows, gaps, np.inf))):
        print(
            f"{title}: level {one[0]:.1f} m/s, spread {one[1]:.2f}, slope {slope_in_hong_kong(one, gaps):.2f}"
        )
    check_on_storms_left_out(rows, gaps)
    check_on_hong_kong(curve, gaps)
    path = example_files(2)["species.csv"]
    with path.open(encoding="utf-8") as file:
        table = list(csv.DictReader(file))
    for row in table:
        row.update(
            median_ms=f"{level * np.exp(spread * by_species[row['id']]):.1f}", dispersion=f"{spread:.2f}"
        )
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(table[0]), lineterminator="\n")
        writer.writeheader()
        writer.writerows(table)


if __name__ == "__main__":
    main()
