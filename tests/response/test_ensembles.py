"""Forecasts: which is read, the chances over its members, and where the crews should wait."""

import gzip
from dataclasses import replace

import numpy as np
import pytest

import windfirm
from tests.support.cases import CASES, CHANCE, RING
from tests.support.cli import windfirm as command
from tests.support.studies import StudyCopy
from windfirm import InputError
from windfirm.io.tracks import read_tracks
from windfirm.response.crews import search
from windfirm.response.spread import spread_round
from windfirm.study.limits import MAX_FORECAST_MEMBERS
from windfirm.study.network import on_globe_km
from windfirm.study.response_settings import ResponseSettings

DECKS = CASES / "forecast-deck"
HIT, MISS = (
    [(0, 190, 1120), (12, 190, 1101), (24, 190, 1082)],
    [(0, 190, 1120), (12, 150, 1130), (24, 110, 1140)],
)


@pytest.fixture(autouse=True)
def hasty(monkeypatch):
    monkeypatch.setattr(search, "_STEPS", 50_000)


def deck(tmp_path, *forecasts):
    rows = [
        f"WP, 12, {cycle}, 03, {model}, {lead}, {lat}N, {lon}E, 110, 940, TY\n"
        for cycle, model, fixes in forecasts
        for lead, lat, lon in fixes
    ]
    (tmp_path / "awp.dat").write_text("".join(rows))
    return tmp_path / "awp.dat"


def table(tmp_path, text):
    (tmp_path / "forecast.csv").write_text(text)
    return tmp_path / "forecast.csv"


def test_a_deck_gives_a_forecast_by_name_and_never_the_past(tmp_path):
    packed = tmp_path / "awp.dat.gz"
    packed.write_bytes(gzip.compress((DECKS / "awp_official.dat").read_bytes()))
    official, model = (windfirm.respond(RING, track=path) for path in (packed, DECKS / "awp_no_official.dat"))
    assert (official.forecast, model.forecast, model.cycle) == ("JTWC", "AVNO", "2024-09-05 00:00")
    assert model.fallen_trees > 0
    assert model.track[-1].lon < 110
    with pytest.raises(InputError, match="holds no forecast"):
        windfirm.respond(RING, track=deck(tmp_path, ("2024090500", "CARQ", HIT), ("2024090500", "WRNG", HIT)))


@pytest.mark.parametrize("study", [RING, CHANCE])
def test_members_that_miss_dissipate_or_are_lost_still_count(tmp_path, study):
    alone = windfirm.respond(study, track=deck(tmp_path, ("2024090500", "JTWC", HIT)))
    old = [("2024090418", f"AP0{number}", HIT) for number in range(1, 6)]
    new = [("2024090500", name, fixes) for name, fixes in (("AP01", MISS), ("AP02", HIT), ("AP04", HIT[:1]))]
    path = deck(tmp_path, *old, *new, ("2024090500", "AEMN", HIT), ("2024090500", "CARQ", HIT))
    response = windfirm.respond(study, track=path, ensemble=True)
    assert (response.members, response.cycle, response.ensemble.shown) == (5, "2024-09-05 00:00", "AP02")
    assert max(alone.closure_chance.values()) > 0.7
    assert response.closure_chance == pytest.approx(
        {at: each / 5 for at, each in alone.closure_chance.items()}, abs=0.01
    )
    assert response.cut_off_chance == pytest.approx(
        {at: each / 5 for at, each in alone.cut_off_chance.items()}, abs=0.02
    )
    trees = response.ensemble.fallen_trees
    assert (trees.least, trees.most) == pytest.approx((0, alone.fallen_trees))
    assert "2 of 5 members have lost the storm" in response.warnings[0]
    assert windfirm.respond(study, track=path, ensemble=True, member="AP01").closed == []


def test_a_table_gives_the_members_of_its_latest_cycle(tmp_path):
    rows = [
        f"{cycle},{member},{lead},{lon / 10},{lat / 10},55\n"
        for cycle, member, fixes in (
            ("2024-09-04 12:00", 7, HIT),
            ("2024-09-05 00:00", 1, HIT),
            ("2024-09-05 00:00", 2, MISS),
        )
        for lead, lat, lon in fixes
    ]
    path = table(
        tmp_path, "cycle,member,hour,lon,lat,wind_ms\n" + "".join(rows) + "2024-09-05 00:00,3,0,,,\n"
    )
    assert [(storm.members, storm.forecast) for storm in windfirm.tracks(path).storms] == [(3, "member 1")]
    assert max(windfirm.respond(RING, track=path, ensemble=True).closure_chance.values()) == pytest.approx(
        1 / 3
    )
    assert (
        "Chances are over 3 members of 2024-09-05 00:00 UTC: 1–3."
        in command("respond", RING, "--track", path, "--ensemble").out
    )


def test_a_damaged_or_oversized_ensemble_is_an_error(tmp_path):
    path = deck(tmp_path, *(("2024090500", name, HIT) for name in ("JTWC", "AP01", "AP02")))
    whole = path.read_text()
    for damaged in (whole[:-24], whole[:-50], "", "\0" * 99):
        path.write_text(damaged)
        with pytest.raises(InputError, match=r"awp\.dat"):
            windfirm.respond(RING, track=path, ensemble=True)
    rows = "".join(f"{member},0,110,19,50\n" for member in range(MAX_FORECAST_MEMBERS + 1))
    with pytest.raises(InputError, match=f"the limit is {MAX_FORECAST_MEMBERS}"):
        windfirm.respond(RING, track=table(tmp_path, f"member,hour,lon,lat,wind_ms\n{rows}"), ensemble=True)


def test_a_track_far_from_all_roads_is_warned_of(tmp_path):
    far = windfirm.respond(RING, track=table(tmp_path, "hour,lon,lat,wind_ms\n0,112,-19,50\n24,108,-19,50\n"))
    assert "far from all roads" in far.warnings[0]
    across = table(tmp_path, "hour,lon,lat,wind_ms\n0,120,19,50\n72,100,19,50\n")
    assert windfirm.respond(RING, track=across).warnings == []


def test_spread_members_have_the_stated_errors(tmp_path):
    (track,) = read_tracks(
        [table(tmp_path, "hour,lon,lat,wind_ms\n0,179,19,50\n24,-178,20,50\n96,-170,25,50\n")]
    ).tracks
    first, *members = spread_round(track, 400, ResponseSettings(), seed=0)
    km = [
        np.linalg.norm(on_globe_km(each.lon, each.lat) - on_globe_km(track.lon, track.lat), axis=1)
        for each in members
    ]
    assert first is track
    assert np.mean(km, axis=0) == pytest.approx([0, 70, 280], rel=0.03)
    assert np.mean([abs(each.wind_ms - 50) for each in members], axis=0) == pytest.approx([0, 4, 8], rel=0.03)


@pytest.mark.slow
def test_crews_are_moved_to_the_depot_that_saves_most(tmp_path):
    """The ring has few placements, so each can be tried by putting the crews there."""
    depots = "id,lon,lat,crews,node\nA,110.29,19,0,N1\nB,109.84,18.69,3,N5\n"
    study = windfirm.read_study(StudyCopy(tmp_path / "s", CHANCE).put("depots.csv", depots).folder)
    study = replace(
        study,
        settings=study.settings.model_copy(
            update={
                "model": study.settings.model.model_copy(update={"closure": "expected", "blocking_share": 1})
            }
        ),
    )
    options = {
        "track": deck(tmp_path, ("2024090500", "JTWC", HIT)),
        "ensemble": True,
        "members": 8,
        "order": "hospitals",
    }

    def placed(*crews):
        return windfirm.respond(
            replace(study, depots=replace(study.depots, crews=np.array(crews))), **options
        )

    hours = {at_a: placed(at_a, 3 - at_a).ensemble.person_hours_cut_off.mean for at_a in range(4)}
    waiting, best = placed(3, 0).waiting, min(hours, key=hours.get)
    assert hours[best] < hours[3]
    assert waiting.crews == {"A": best, "B": 3 - best} != {"A": 3, "B": 0}
    assert waiting.person_hours_saved == pytest.approx(hours[3] - hours[best], rel=0.05)
    more = placed(*(count + (depot == waiting.extra_crew_depot) for depot, count in waiting.crews.items()))
    assert waiting.extra_crew_saves == pytest.approx(
        waiting.person_hours - more.waiting.person_hours_as_placed
    )


def test_real_decks_and_bufr_are_read(reference_data, tmp_path):
    folder = reference_data / "forecasts"
    (danny,) = windfirm.tracks(folder / "aal042021.dat").storms
    assert (danny.forecast, danny.cycle, danny.members) == ("OFCL", "2021-06-29 06:00", 31 + 51)
    path = folder / "tracks_21W_ELOISE_2021091000_eps_bufr4.bin"
    record = read_tracks([path])
    forecast = record.forecasts["21W"]
    assert (record.tracks[0].name, forecast.source, len(forecast.members)) == ("Chanthu", "ECMWF HRES", 52)
    first = forecast.tracks[0]
    assert [*first.lon[:2], *first.lat[:2], *first.pressure_hpa[:2]] == pytest.approx(
        [124, 123.3, 17, 17.6, 970, 977]
    )
    assert first.hour[1] - first.hour[0] == 6
    assert first.radii_km[0, 0] == pytest.approx(104.6)
    several = folder / "test202308220000.bufr"
    with pytest.raises(InputError, match="Franklin"):
        windfirm.respond(RING, track=several, ensemble=True)
    assert windfirm.respond(RING, track=several, storm="franklin", ensemble=True).members == 52
    (tmp_path / "cut.bufr").write_bytes(several.read_bytes()[:-500])
    with pytest.raises(InputError, match="cut short"):
        read_tracks([tmp_path / "cut.bufr"])
