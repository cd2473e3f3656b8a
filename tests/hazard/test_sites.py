"""`windfirm wind`: finding storms, windows of time, scores, and the wind against real stations."""

import csv
import json

import numpy as np
import pytest

import windfirm
from tests.hazard.test_rasters import write
from tests.support.api import api_client
from tests.support.cli import windfirm as run
from windfirm.validation.storms.station_scores import published_scores

YAGI = """station,storm,year,lon,lat,from,until,observed_mean_ms,observed_gust_ms
=Haikou,yagi,2024,110.33,20.03,,,30,48
Strait,2024244N09137,,110.5,20.3,,,45,
Sanya,Yagi 2024,,109.5,18.25,,,9,15
The day before,Yagi,,110.33,20.03,2024-09-05,2024-09-05,,
"""


def table(folder, text):
    (folder / "sites.csv").write_text(text, "utf-8")
    return folder / "sites.csv"


def test_rows_keep_their_order_and_are_scored_where_observed(tmp_path):
    result = windfirm.wind(table(tmp_path, YAGI))
    haikou, strait, sanya, before = result.sites
    assert {site.storm for site in result.sites} == {"2024244N09137"}
    assert strait.mean_ms > haikou.mean_ms > sanya.mean_ms
    assert before.mean_ms < haikou.mean_ms / 2
    assert strait.gust_ms / strait.mean_ms < haikou.gust_ms / haikou.mean_ms
    mean, gust = (score for score in result.scores if not score.within_km)
    modelled, observed = np.array([site.mean_ms for site in result.sites[:3]]), np.array([30, 45, 9])
    assert (mean.count, gust.count, gust.correlation) == (3, 2, None)
    assert mean.rmse_ms == pytest.approx(np.linalg.norm(modelled - observed) / np.sqrt(3), abs=0.01)
    assert mean.correlation == pytest.approx(np.corrcoef(modelled, observed)[0, 1], abs=0.001)


def test_the_order_of_day_and_month_and_the_hemisphere_are_settled(tmp_path):
    clean = "storm,lon,lat,from,until\nMaria,-66,18.4,2017-09-20 06:00,2017-09-21\n"
    saved = "Huracán,Longitud (O),Latitud,Desde,Hasta\nMaria,66,18°24'N,20/09/2017 6:00,21/09/2017\n"
    one, other = (windfirm.wind(table(tmp_path, text)).sites[0] for text in (clean, saved))
    assert other.mean_ms == one.mean_ms > 20


def test_a_name_that_recurs_means_the_storm_that_came_near(tmp_path):
    rows = [
        f"Alder,{year}-08-01 {hour:02d}:00,{lon - hour / 6},20,45"
        for year, lon in ((2001, 140), (2009, 112))
        for hour in (0, 6, 12)
    ]
    (tmp_path / "tracks.csv").write_text("\n".join(["name,time,lon,lat,wind_ms", *rows]))
    sites = table(tmp_path, "storm,lon,lat\nAlder,111,20.3\nAlder,139,20.3\n")
    assert [site.year for site in windfirm.wind(sites, tracks=tmp_path / "tracks.csv").sites] == [2009, 2001]


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("Yagii,,110,20,,", "no storm 'Yagii'. If you meant 'Yagi'"),
        ("Yagi,1999,110,20,,", "no 'Yagi' in 1999"),
        ("Yagi,,20,110,,", "lat is 110"),
        ("Yagi,,110,20,noon,", "from is 'noon'"),
        ("Yagi,,110,20,2024-01-01,2024-01-02", "outside these times"),
        ("Yagi,,110,20,2024-09-06 12:00,2024-09-06 06:00", "from is later than until"),
    ],
)
def test_a_faulty_row_is_named(tmp_path, row, message):
    with pytest.raises(windfirm.InputError, match=f"row 2.*{message}"):
        windfirm.wind(table(tmp_path, f"storm,year,lon,lat,from,until\n{row}\n"))


def test_a_site_in_the_wrong_hemisphere_is_warned_of(tmp_path):
    result = windfirm.wind(table(tmp_path, "storm,lon,lat\nYasi,146,17.6\n"))
    assert result.sites[0].gust_ms == 0
    assert "signs and order of lon and lat" in result.warnings[0]


@pytest.mark.slow
def test_the_command_writes_a_table_and_plots(tmp_path):
    run("wind", table(tmp_path, YAGI), "--out", tmp_path / "out")
    assert {path.name for path in (tmp_path / "out").iterdir()} == {
        "wind.json",
        "wind.csv",
        "mean.png",
        "gust.png",
    }
    rows = list(csv.DictReader((tmp_path / "out" / "wind.csv").read_text("utf-8-sig").splitlines()))
    assert (
        float(rows[1]["gust_ms"])
        == json.loads((tmp_path / "out" / "wind.json").read_text())["sites"][1]["gust_ms"]
    )
    assert not rows[0]["name"].startswith("=")


@pytest.mark.slow
def test_the_service_gives_what_the_command_does(sqlite_url, tmp_path):
    sites, forest = (
        table(tmp_path, YAGI),
        write(tmp_path / "c.tif", np.full((400, 400), 2, np.uint8), 108, 21),
    )
    files = {"sites": ("sites.csv", sites.read_bytes()), "land_cover": ("c.tif", forest.read_bytes())}
    with api_client(sqlite_url) as client:
        served = client.post("/wind", files=files).json()
        refused = client.post("/wind", files={"sites": ("sites.csv", b"storm\nYagi\n")})
    assert served == windfirm.wind(sites, land_cover=forest).model_dump()
    assert served["sites"][1]["mean_ms"] < 0.6 * windfirm.wind(sites).sites[1].mean_ms
    assert refused.status_code == 422


def test_taiwans_stations_score_as_published(reference_data, tmp_path):
    """This also shows that the published scores are those of today's constants."""
    lines = ["storm,year,lon,lat,from,until,observed_mean_ms"]
    for row in csv.DictReader(
        (reference_data / "observed" / "taiwan_peaks.csv").read_text("utf-8").splitlines()
    ):
        if row["kind"] == "staffed":
            minutes = round(60 * float(row["hours_from_landfall"]))
            window = np.datetime64(row["time_utc"][:16]) - minutes + np.array([-720, 720])
            lines.append(
                ",".join(
                    [
                        *(row[name] for name in ("storm", "year", "lon", "lat")),
                        *map(str, window),
                        row["peak_mean_wind_ms"],
                    ]
                )
            )
    tracks = sorted((reference_data / "tracks" / "cma").glob("*201[567]*"))
    near = next(
        score
        for score in windfirm.wind(table(tmp_path, "\n".join(lines)), tracks=tracks).scores
        if score.within_km
    )
    published = {
        score.left_out: score
        for score in published_scores()
        if (score.stations, score.model) == ("taiwan_staffed", "composite")
    }
    assert near.correlation == pytest.approx(published["nothing"].correlation, abs=0.01)
    assert near.rmse_ms == pytest.approx(published["nothing"].rmse_ms, abs=0.1)
    assert published["storm"].correlation >= 0.68
    assert published["storm"].rmse_ms <= 7.5
