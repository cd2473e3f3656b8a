"""The verbs on the ring, whose answers are known."""

import json
import logging
import shutil

import numpy as np
import pytest

import windfirm
from tests.support.cases import RING, RING_EXPECTED, RING_SCHEME
from tests.support.cli import windfirm_json

PARETO = RING_EXPECTED["pareto"]


@pytest.fixture(scope="module")
def ring():
    return windfirm.read_study(RING)


def test_a_scheme_may_be_a_file_a_plan_or_a_result(ring):
    from_file = windfirm.evaluate(ring, scheme=RING_SCHEME)
    assert from_file.expected_loss == pytest.approx(RING_EXPECTED["with_ring_scheme"]["expected_loss"])
    for scheme in (str(RING_SCHEME), from_file.plan, from_file):
        assert windfirm.evaluate(str(RING), scheme=scheme) == from_file


def test_a_search_gives_the_exact_front_and_its_schemes_go_into_other_verbs(ring, tmp_path):
    schemes = (
        windfirm.optimize(ring, budgets=np.array([PARETO["budget"]]), max_schemes=100).budgets[0].schemes
    )
    assert sorted(scheme.expected_loss for scheme in schemes) == pytest.approx(
        sorted(scheme["expected_loss"] for scheme in PARETO["schemes"])
    )
    exported = windfirm.export(ring, scheme=schemes[0], out=tmp_path / "best.gpkg")
    appraisal = windfirm.appraise(ring, scheme=[exported.file, schemes[1], {}])
    assert appraisal.plans == [schemes[0].plan, schemes[1].plan, {}]
    assert [scheme.name for scheme in appraisal.catalogue.schemes] == ["best", "Scheme 2", "Scheme 3"]


def test_a_verb_returns_what_its_command_prints(ring):
    result = windfirm.respond(ring, storm="T2", crews=2)
    assert json.loads(result.model_dump_json()) == windfirm_json(
        "respond", RING, "--storm", "T2", "--crews", 2
    )


def test_a_verb_prints_nothing_and_logs_its_stages(ring, capsys, caplog):
    with caplog.at_level(logging.INFO, "windfirm"):
        windfirm.evaluate(ring)
    assert capsys.readouterr() == ("", "")
    assert "Evaluating in full" in caplog.messages


@pytest.mark.parametrize(
    ("verb", "options", "said"),
    [
        ("optimize", {"budgets": 25e6}, "`budgets`: Input should be a list"),
        ("optimize", {"budgets": []}, "`budgets`"),
        ("optimize", {"budgets": [-1]}, "`budgets`: Input should be greater than or equal to 0"),
        ("optimize", {"budgets": [float("nan")]}, "`budgets`"),
        ("optimize", {"budgets": [1], "surrogate": "tree"}, "'forest' or 'none'"),
        ("evaluate", {"warming": 9}, "`warming`: Input should be less than or equal to 6"),
        ("evaluate", {"seed": 0.5}, "`seed`"),
        ("evaluate", {"scheme": {"S1": "frim"}}, "If you meant 'firm'"),
        ("evaluate", {"scheme": {1: "firm"}}, "is not a scheme"),
        ("evaluate", {"scheme": [{"S1": "firm"}]}, "is not a scheme"),
        ("evaluate", {"scheme": "absent.csv"}, "absent.csv"),
        ("appraise", {}, "Give `scheme` or `budgets`"),
        ("appraise", {"payoff": True, "discount_rate": 5}, "`discount_rate`"),
        ("respond", {"storm": "T2", "crews": 0}, "`crews`"),
        ("respond", {"storm": "T2", "language": "fr"}, "`language`"),
        ("respond", {"storm": "T2", "out": "absent/timetable.csv"}, "its folder does not exist"),
        ("storms", {"warming": -1}, "`warming`"),
        ("storms", {"years": 0}, "`years`"),
        ("validate", {"years": 1}, "`years`"),
        ("report", {"out": "report.html", "warming": 9}, "`warming`"),
        ("report", {"out": "report.html", "budget": -1}, "`budget`"),
        ("report", {"out": "report.html", "scheme": {}, "try_warming": 9}, "`try_warming`"),
        ("export", {"out": 5}, "`out`"),
        ("export", {"out": "scheme.csv", "budget": -1}, "`budget`"),
        ("experiments", {"only": ["sates"]}, "`only`"),
    ],
)
def test_a_bad_option_is_an_input_error_that_names_it(ring, tmp_path, monkeypatch, verb, options, said):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(windfirm.InputError) as refusal:
        getattr(windfirm, verb)(ring, **options)
    assert said in str(refusal.value)
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("study", [None, 5, "absent", {"name": "ring"}])
def test_what_is_no_study_is_refused(study):
    with pytest.raises(windfirm.InputError, match=r"not a study|no such folder"):
        windfirm.check(study)


def test_a_study_that_was_read_earlier_keeps_its_files(tmp_path):
    folder = shutil.copytree(RING, tmp_path / "ring")
    with pytest.raises(windfirm.InputError, match="would replace an input"):
        windfirm.export(windfirm.read_study(folder), scheme={}, out=folder / "species.csv")
