"""Catalogues drawn for the example."""

import numpy as np
import pytest
import shapely

from tests.support.storms import with_hazard
from windfirm.errors import InputError
from windfirm.hazard.catalogue import draw_years
from windfirm.hazard.climate import Climate
from windfirm.hazard.storm_sets import YEARS_A_STEP, prepare_storms, prepare_track_model
from windfirm.io.tracks import tracks_to_csv
from windfirm.steps.codec import encode
from windfirm.steps.direct import DirectRunner


def test_a_seed_repeats_on_any_number_of_threads(example):
    study = with_hazard(example, years=YEARS_A_STEP + 20)
    one, three = (prepare_storms(DirectRunner(threads=threads), study, seed=7) for threads in (1, 3))
    assert len(one.exposure.share) > 1000
    assert encode(one) == encode(three)


def test_a_year_is_the_same_in_a_catalogue_of_any_length(track_model):
    whole = draw_years(track_model, 0, 1, 20, Climate())
    parts = draw_years(track_model, 0, 1, 7, Climate()) + draw_years(track_model, 0, 8, 13, Climate())
    assert (
        tracks_to_csv(parts)
        == tracks_to_csv(whole)
        != tracks_to_csv(draw_years(track_model, 1, 1, 20, Climate()))
    )


@pytest.mark.parametrize("method", ["analogue", "paper"])
def test_drawn_storms_are_physical(runner, example, method):
    model = prepare_track_model(runner, with_hazard(example, track_model=method))
    tracks, plane, buffer = draw_years(model, 0, 1, 150, Climate()), model.region.plane, model.region.buffer()
    assert model.method == method
    assert len(tracks) / 150 == pytest.approx(model.origins.storms_a_year.mean(), rel=0.12)
    for track in tracks:
        assert (np.diff(track.hour) == 6).all()
        assert shapely.distance(buffer, shapely.points(plane.to_km(track.lon, track.lat)[:-1])).max() < 0.2
    wind, pressure = (
        np.concatenate([getattr(one, name) for one in tracks]) for name in ("wind_ms", "pressure_hpa")
    )
    assert 0 < wind.min() < wind.max() < 90
    assert 860 <= pressure.min() < pressure.max() <= 1010
    assert np.corrcoef(wind, pressure)[0, 1] < -0.9


def test_the_papers_form_keeps_the_published_constants(runner, example):
    model = prepare_track_model(runner, with_hazard(example, track_model="paper"))
    assert (model.decay.reduction, model.decay.background_ms, model.drift) == (0.9, 13.7, 0)
    assert model.decay.wind_storms > 30


def test_historical_storms_stand_for_the_years_of_the_record_and_do_not_decay(runner, example):
    storms = prepare_storms(runner, with_hazard(example, catalogue="historical"), seed=0)
    (used,), (recorded,) = (
        [one for one in each if one.name == "Yagi"] for each in (storms.tracks, example.tracks)
    )
    assert storms.exposure.years == 45
    assert used.wind_ms.tolist() == recorded.wind_ms.tolist()


def test_a_short_record_is_refused_or_warned_of(runner, example):
    with pytest.raises(InputError, match=r"too few cyclones.*historical storms.*exposure table"):
        prepare_track_model(runner, with_hazard(example, record_years=(2023, 2024)))
    (warning,) = prepare_track_model(runner, with_hazard(example, record_years=(2017, 2024))).warnings
    assert "storms in 8 years, so its rates are uncertain" in warning
