"""The appraisal on drawn storms, and through the service."""

import io
from dataclasses import replace

import numpy as np
import pytest
from openpyxl import load_workbook

from tests.support.api import import_study
from tests.support.cli import windfirm_json
from tests.support.runs import result_of, start, working_client
from windfirm.appraisal.variations import vary
from windfirm.damage.pattern import fallen_trees
from windfirm.damage.stand import stand_of
from windfirm.hazard.storm_sets import prepare_storms
from windfirm.io.example import EXAMPLE_FOLDER
from windfirm.io.study_folder import read_study
from windfirm.schemas.appraisal import AppraiseRequest
from windfirm.schemas.evaluation import EvaluateRequest
from windfirm.steps.direct import DirectRunner
from windfirm.study.scheme import KEEP, is_possible, plan_of
from windfirm.study.species import lognormal_blowdown
from windfirm.workflows.registry import run_request


@pytest.fixture(scope="module")
def example():
    study = read_study(EXAMPLE_FOLDER)
    hazard = study.settings.hazard.model_copy(update={"years": 20})
    return replace(study, settings=study.settings.model_copy(update={"hazard": hazard}))


@pytest.fixture(scope="module")
def scheme(example):
    palm = example.species.ids.index("royal_palm")
    return np.where(is_possible(example)[:, palm] & (np.arange(len(example.trees)) % 3 == 0), palm, KEEP)


def test_the_search_catalogue_is_that_of_evaluate_and_the_fresh_one_is_another(example, scheme):
    plan = plan_of(example, scheme)
    request = AppraiseRequest(schemes=[{"plan": plan}], fresh=True, annual_budget=1e7, seed=3)
    appraisal = run_request(DirectRunner(), example, request)
    evaluation = run_request(DirectRunner(), example, EvaluateRequest(plan=plan, seed=3))
    (seen,), (unseen,) = appraisal.catalogue.schemes, appraisal.fresh.schemes
    for name, estimate in seen.figures:
        assert estimate.value == pytest.approx(getattr(evaluation, name, estimate.value))
    by_year = np.bincount(
        [storm.year for storm in evaluation.storms], [storm.loss for storm in evaluation.storms]
    )
    assert seen.figures.loss_10_year.value == pytest.approx(np.sort(by_year)[-2])
    assert unseen.cost == seen.cost
    assert unseen.figures.expected_loss.value != pytest.approx(seen.figures.expected_loss.value)
    years = appraisal.programmes[0].years
    assert sum(year.cost for year in years) == pytest.approx(seen.cost)
    assert sum(year.benefit_per_year for year in years) == pytest.approx(seen.figures.benefit_per_year.value)


def test_historical_storms_are_not_passed_off_as_fresh_ones(example):
    hazard = example.settings.hazard.model_copy(
        update={"catalogue": "historical", "record_years": (2010, 2020)}
    )
    study = replace(example, settings=example.settings.model_copy(update={"hazard": hazard}))
    appraisal = run_request(DirectRunner(), study, AppraiseRequest(fresh=True))
    assert appraisal.fresh is None
    assert "come from the historical tracks" in appraisal.warnings[-1]


def test_fragility_is_varied_as_a_shift_of_the_median(example):
    varied, _ = vary(example, [], "fragility", 1.1)
    shifted = lognormal_blowdown(example.species.median_ms[0] / 1.1, example.species.dispersion[0])
    assert varied.species.blowdown[0] == pytest.approx(shifted)


def test_weaker_new_trees_leave_the_standing_ones_alone(example, scheme):
    exposure = prepare_storms(DirectRunner(), example, 0).exposure
    varied, (moved,) = vary(example, [scheme], "new_tree_fragility", 1.1)
    before = fallen_trees(exposure, stand_of(example, scheme))
    after = fallen_trees(exposure, stand_of(varied, moved))
    assert after[:, scheme == KEEP] == pytest.approx(before[:, scheme == KEEP])
    assert after[:, scheme != KEEP].sum() > 1.2 * before[:, scheme != KEEP].sum()


def test_the_service_gives_the_same_document_and_a_workbook(fork, sqlite_url):
    printed = windfirm_json("appraise", fork, "--scheme", fork.parent / "spur.csv", "--annual-budget", 2000)
    with working_client(sqlite_url) as client:
        study = import_study(client, fork)
        run = start(
            client,
            study,
            kind="appraise",
            schemes=[{"name": "spur", "plan": {"spur": "firm"}}],
            annual_budget=2000,
        )
        assert result_of(client, run) == printed
        workbook = load_workbook(io.BytesIO(client.get(f"{run}/appraisal.xlsx").content))
        assert [row[1:3] for row in workbook["programme"].values][1:3] == [(1, "spur"), (2, "spur")]
        other = start(client, study, kind="evaluate")
        result_of(client, other)
        assert client.get(f"{other}/appraisal.xlsx").status_code == 409
