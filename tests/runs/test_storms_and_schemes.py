"""The real model through the service, against the ring's exact answers and the command line's runner."""

import shutil

import numpy as np
import pytest
from sqlalchemy import func, select, text

from tests.support.api import import_study
from tests.support.cases import RING, RING_EXPECTED
from tests.support.runs import result_of, start, working_client
from tests.support.services import wait_for
from tests.support.toy import BLOCKS
from tests.support.toy_fixture import TOY_REQUEST
from windfirm.store.storms import add_to_draft, find_storms, finish_draft, open_draft, storm_rows
from windfirm.store.tables.runs import RunRow
from windfirm.store.tables.storms import StormSetRow
from windfirm.study.exposure import Exposure, StormSet
from windfirm.study.track import Track

PLAN = {"S1": "firm", "S4": "firm"}
FIGURES = ("cost", "expected_loss", "cvar_robustness", "recovery_efficiency", "service_days_lost")


def figures_of(document):
    return pytest.approx({name: document[name] for name in FIGURES}, rel=1e-5)


def save(client, study, name="Mine", plan=PLAN):
    return client.post(f"{study}/schemes", json={"name": name, "plan": plan})


def test_a_saved_scheme_gets_its_figures(client):
    study = import_study(client)
    response = save(client, study, " <b>北环</b> ")
    assert response.status_code == 201
    scheme = response.headers["Location"].removeprefix("/api/v1")
    result_of(client, f"/runs/{response.json()['run_id']}")
    saved = client.get(scheme).json()
    assert (saved["name"], saved["plan"], saved["budget"]) == ("<b>北环</b>", PLAN, None)
    assert {name: saved["figures"][name] for name in FIGURES} == figures_of(RING_EXPECTED["with_ring_scheme"])

    features = client.get(f"{scheme}/segments").json()["features"]
    assert {feature["id"]: feature["properties"]["to_species"] for feature in features} == PLAN
    assert sum(feature["properties"]["cost"] for feature in features) == pytest.approx(saved["cost"])
    assert client.delete(scheme).status_code == 204
    assert client.get(scheme).status_code == 404


def test_a_name_is_not_silently_overwritten(idle_client):
    study = import_study(idle_client)
    first = save(idle_client, study).json()
    assert first["figures"] is None
    assert save(idle_client, study).json() == first
    assert save(idle_client, study, plan={"S1": "firm"}).status_code == 409
    assert save(idle_client, study, "Other", {"S1": "oak"}).status_code == 422
    assert save(idle_client, study, "  ").status_code == 422
    assert save(idle_client, import_study(idle_client)).status_code == 201
    assert idle_client.get(f"{study}/runs").json()["total"] == 1


def test_the_schemes_of_a_result_are_rows_that_stay(client, toy):
    study = import_study(client)
    found = result_of(client, start(client, study, **TOY_REQUEST))["budgets"][0]["schemes"]
    save(client, study)
    rows = client.get(f"{study}/schemes?saved=false").json()["items"]
    beside_figures = ("plan", "marks", "net_present_value", "works")
    assert [row["figures"] | {name: row[name] for name in beside_figures} for row in rows] == found
    assert {(row["budget"], row["run_id"], row["study_version"]) for row in rows} == {(1000, 1, 1)}
    assert [row["name"] for row in client.get(f"{study}/schemes?saved=true").json()["items"]] == ["Mine"]
    assert client.get(f"{study}/schemes?run_id=1").json()["total"] == BLOCKS
    assert client.delete(f"/schemes/{rows[0]['id']}").status_code == 409


def test_a_view_joins_each_scheme_to_its_segments(postgres_url, toy):
    with working_client(postgres_url) as client:
        import_study(client)
        study = import_study(client)
        result_of(client, start(client, study, **TOY_REQUEST))
        save(client, study)
        with client.app.state.database.reading() as session:
            rows = session.execute(text("SELECT *, ST_Length(geom) AS degrees FROM scheme_segments")).all()
    assert len({row.fid for row in rows}) == len(rows) == BLOCKS + len(PLAN)
    assert {row.segment_id: row.to_species for row in rows if row.scheme_name == "Mine"} == PLAN
    assert all(row.degrees > 0 and f"/studies/{row.study_id}" == study for row in rows)
    assert all(row.expected_loss > 0 for row in rows if row.budget)


def test_damage_patterns_equal_the_exact_answers(client):
    study = import_study(client)
    run = start(client, study, kind="evaluate")
    result_of(client, run)
    scheme = save(client, study).json()
    result_of(client, own_run := f"/runs/{scheme['run_id']}")
    storms = client.get(f"{run}/storms").json()["items"]
    assert [storm["id"] for storm in storms] == [
        storm["id"] for storm in RING_EXPECTED["as_planted"]["storms"]
    ]
    for case, path in [
        ("as_planted", run + "/storms/{}/damage"),
        ("with_ring_scheme", run + "/storms/{}/damage?scheme_id=" + str(scheme["id"])),
        ("with_ring_scheme", own_run + "/storms/{}/damage"),
    ]:
        for expected in RING_EXPECTED[case]["storms"]:
            pattern = client.get(path.format(expected["id"])).json()
            assert pattern["loss"] == pytest.approx(expected["loss"])
            assert [segment["id"] for segment in pattern["segments"] if segment["closed"]] == expected[
                "closed"
            ]
    assert client.get(f"{run}/storms/T2/damage").json()["segments"][0]["peak_level"] == 13
    assert client.get(f"{run}/storms/T2").json()["geometry"] is None
    assert client.get(f"{run}/storms/T99").status_code == 404
    foreign = save(client, import_study(client)).json()["id"]
    assert client.get(f"{run}/storms/T2/damage?scheme_id={foreign}").status_code == 404


def test_runs_share_their_storms_until_the_last_is_deleted(client, database, tmp_path):
    def sets():
        with database.reading() as session:
            return session.scalars(select(func.count()).select_from(StormSetRow)).one()

    study = import_study(client)
    for plan in ({}, PLAN):
        result_of(client, start(client, study, kind="evaluate", plan=plan))
    assert sets() == 1
    client.delete(study)
    other = shutil.copytree(RING, tmp_path / "other")
    (other / "exposure.csv").write_text("storm,segment,level,share\na/b 风,S1,14,1\n")
    run = start(client, import_study(client, other), kind="evaluate")
    result_of(client, run)
    assert client.get(f"{run}/storms/a%2Fb 风/damage").json()["storm_id"] == "a/b 风"
    wait_for(lambda: sets() == 1)


def test_a_track_is_cut_at_the_antimeridian_and_found_by_a_box(idle_client, database):
    def track(name, lons):
        wind = np.array([30.0, np.nan])
        return Track(
            name, name, 2016, np.array([0.0, 6]), np.array(lons), np.array([-17.0, -18]), wind, wind, wind
        )

    run = start(idle_client, import_study(idle_client), kind="evaluate")
    none = np.zeros(0, np.int64)
    exposure = Exposure(1.0, ("Winston", "Pam"), None, none, none, none, np.zeros(0))
    with database.writing() as session:
        storms = StormSet(exposure, (track("Winston", [179.0, 181]), track("Pam", [168.0, 169])))
        open_draft(session, "digest", storms.exposure.years)
        for rows in [*storm_rows(storms)] * 2:  # as when two workers store them
            add_to_draft(session, "digest", rows)
        finish_draft(session, "digest")
        session.get(RunRow, 1).storm_set_id = find_storms(session, "digest")
    response = idle_client.get(f"{run}/storms/Winston")
    assert response.headers["Content-Type"] == "application/geo+json"
    feature = response.json()
    assert feature["geometry"]["coordinates"] == [[[179, -17], [180, -17.5]], [[-180, -17.5], [-179, -18]]]
    assert (feature["properties"]["wind_ms"], feature["properties"]["max_wind_ms"]) == ([30, None], 30)
    assert [
        storm["id"] for storm in idle_client.get(f"{run}/storms?bbox=-179.5,-20,-178,-10").json()["items"]
    ] == ["Winston"]
    assert idle_client.get(f"{run}/storms/Pam/damage").json()["segments"] == []
