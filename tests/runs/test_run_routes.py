import json
from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.support.accounts import bearer
from tests.support.api import api_client, import_study
from tests.support.runs import ended, result_of, start
from tests.support.services import wait_for
from tests.support.toy import BLOCKS
from tests.support.toy_fixture import TOY_REQUEST


def edit(client, study, version=1):
    change = {"segments": {"S1": {"species": "firm", "trees": 7}}}
    response = client.patch(f"{study}/segments", json=change, headers={"If-Match": f'"{version}"'})
    assert response.status_code == 200, response.text


def test_a_run_is_accepted_with_its_location(idle_client):
    study = import_study(idle_client)
    response = idle_client.post(f"{study}/runs", json=TOY_REQUEST)
    assert response.status_code == 202
    run = idle_client.get(response.headers["Location"].removeprefix("/api/v1")).json()
    assert run == response.json()
    assert (run["state"], run["study_version"], run["progress"], run["stages"]) == ("queued", 1, 0, [])
    assert run["request"].items() >= TOY_REQUEST.items()
    assert idle_client.get(f"/runs/{run['id']}/result").status_code == 409
    assert idle_client.get(f"/runs/{run['id']}/storms").json()["total"] == 0


def test_a_bad_plan_is_refused_at_once(idle_client):
    study = import_study(idle_client)
    response = idle_client.post(
        f"{study}/runs", json={"kind": "evaluate", "plan": {"S1": "frim", "S99": "firm"}}
    )
    assert response.status_code == 422
    assert [problem["place"] for problem in response.json()["problems"]] == [
        "plan, segment S1",
        "plan, segment S99",
    ]
    assert idle_client.get(f"{study}/runs").json()["total"] == 0


def test_an_idempotency_key_answers_with_the_same_run_even_after_an_edit(idle_client):
    study = import_study(idle_client)
    request = {"kind": "evaluate", "plan": {"S1": "firm"}}

    def post(body, key):
        return idle_client.post(f"{study}/runs", json=body, headers={"Idempotency-Key": key})

    with ThreadPoolExecutor(4) as pool:
        answers = list(pool.map(post, [request] * 4, ["a"] * 4))
    edit(idle_client, study)
    answers.append(post(request, "a"))
    assert {(answer.status_code, answer.headers["Location"]) for answer in answers} == {
        (202, "/api/v1/runs/1")
    }
    assert post(request | {"seed": 1}, "a").status_code == 422
    assert post({"kind": "evaluate"}, "b").json()["id"] == 2


def test_reuse_finds_the_same_request_on_the_same_version(idle_client):
    study = import_study(idle_client)

    def post(query="", **request):
        response = idle_client.post(f"{study}/runs?reuse=true{query}", json={"kind": "evaluate", **request})
        return response.status_code, response.json()["id"]

    assert post(plan={"S2": "firm", "S4": "firm"}) == (202, 1)
    assert post(plan={"S4": "firm", "S2": "firm"}, seed=0) == (200, 1)
    assert post() == (202, 2)
    edit(idle_client, study)
    assert post() == (202, 3)
    assert post("&version=1") == (200, 2)
    idle_client.post("/runs/3/cancel")
    assert post() == (202, 4)


def test_runs_are_listed_newest_first_by_kind_and_state(idle_client):
    study, other = import_study(idle_client), import_study(idle_client)
    for request in (TOY_REQUEST, {"kind": "evaluate"}, {"kind": "budget-curve"}):
        start(idle_client, study, **request)
    start(idle_client, other, kind="evaluate")
    idle_client.post("/runs/2/cancel")

    def ids(query):
        return [run["id"] for run in idle_client.get(f"{study}/runs?{query}").json()["items"]]

    assert ids("") == [3, 2, 1]
    assert ids("kind=optimize&kind=evaluate") == [2, 1]
    assert ids("state=queued") == [3, 1]
    assert ids("limit=1&offset=1") == [2]


def test_a_full_queue_refuses_new_runs_and_retries(database_url):
    with api_client(database_url, max_queued_runs=1) as client:
        study = import_study(client)
        first = start(client, study, kind="evaluate")
        refusal = client.post(f"{study}/runs", json=TOY_REQUEST)
        assert (refusal.status_code, refusal.headers["Retry-After"]) == (429, "30")
        assert "WINDFIRM_MAX_QUEUED_RUNS" in refusal.json()["detail"]
        assert client.post(f"{study}/runs?reuse=true", json={"kind": "evaluate"}).status_code == 200
        client.post(f"{first}/cancel")
        start(client, study, **TOY_REQUEST)
        assert client.post(f"{first}/retry").status_code == 429


def test_a_viewer_may_start_only_what_shows_a_study_and_cannot_fill_the_queue(database_url):
    with api_client(database_url, require_login=True, max_queued_runs=4) as client:
        viewer = bearer(client, "viewer")
        client.headers.update(bearer(client, "planner"))
        study = import_study(client)

        def view(query="?reuse=true", **request):
            return client.post(f"{study}/runs{query}", json=request, headers=viewer).status_code

        assert (view("", kind="evaluate"), view(**TOY_REQUEST)) == (403, 403)
        start(client, study, **TOY_REQUEST)
        assert view(**TOY_REQUEST) == 200
        assert [view(kind="evaluate", seed=seed) for seed in (0, 1)] == [202, 429]
        start(client, study, kind="evaluate", seed=1)


def test_each_user_has_a_limit_and_sees_and_cancels_their_own_runs(sqlite_url):
    with api_client(sqlite_url, require_login=True, max_runs_per_user=2) as client:
        viewer, admin = bearer(client, "viewer"), bearer(client, "admin")
        client.headers.update(bearer(client, "planner"))
        studies = import_study(client), import_study(client)

        def view(study, seed):
            return client.post(
                f"{study}/runs?reuse=true", json={"kind": "evaluate", "seed": seed}, headers=viewer
            )

        def seen_by(headers):
            return [run["id"] for run in client.get("/runs?state=queued", headers=headers).json()["items"]]

        assert [view(study, 0).status_code for study in studies] == [202, 202]
        refusal = view(studies[0], 1)
        assert (refusal.status_code, "WINDFIRM_MAX_RUNS_PER_USER" in refusal.text) == (429, True)
        planners = start(client, studies[0], **TOY_REQUEST)
        assert (seen_by(viewer), seen_by({}), seen_by(admin)) == ([2, 1], [3], [3, 2, 1])

        assert client.post(f"{planners}/cancel", headers=viewer).status_code == 403
        assert client.post("/runs/1/cancel", headers=viewer).json()["state"] == "cancelled"
        assert view(studies[0], 1).status_code == 202
        assert client.post("/runs/1/retry").status_code == 429
        assert client.post(f"{planners}/cancel", headers=admin).json()["state"] == "cancelled"


def test_a_run_shows_its_stages_and_parts_and_keeps_its_version(client, toy):
    study = import_study(client)
    toy.order("hold-0")
    run = start(client, study, **TOY_REQUEST)
    stages = [("storms", BLOCKS, BLOCKS), ("search", BLOCKS - 1, BLOCKS)]
    wait_for(lambda: [(s["name"], s["done"], s["total"]) for s in client.get(run).json()["stages"]] == stages)
    midway = client.get(run).json()
    assert (midway["state"], midway["stage"], midway["parts"]) == ("running", "search", {"schemes": 1})
    assert 0 < midway["progress"] < 1
    assert client.get(f"{run}/parts/schemes").json()["budgets"] == []
    assert client.get(f"{run}/parts/baseline").status_code == 404

    edit(client, study)
    toy.withdraw("hold-0")
    assert result_of(client, run) == toy.expected
    final = client.get(run).json()
    assert (final["progress"], final["parts"], final["study_version"]) == (1, {"schemes": 2}, 1)
    assert toy.count("top") == 1
    assert result_of(client, start(client, study, **TOY_REQUEST)) != toy.expected
    assert client.get(f"{run}/result").json() == toy.expected
    assert client.post(f"{run}/cancel").json()["state"] == "succeeded"
    assert client.post(f"{run}/retry").status_code == 409


def test_events_end_with_the_run(client, toy):
    run = start(client, import_study(client), **TOY_REQUEST)
    response = client.get(f"{run}/events")
    assert response.headers["Content-Type"].startswith("text/event-stream")
    events = [json.loads(event.removeprefix("data: ")) for event in response.text.split("\n\n")[:-1]]
    assert events[-1] == client.get(run).json()
    assert events[-1]["state"] == "succeeded"
    assert [event["progress"] for event in events] == sorted(event["progress"] for event in events)
    assert client.get("/runs/99/events").status_code == 404


def test_cancelling_stops_the_step_and_retrying_repeats_no_other(client, toy):
    toy.order("hold-3")
    run = start(client, import_study(client), **TOY_REQUEST)
    wait_for(lambda: [stage["done"] for stage in client.get(run).json()["stages"]] == [BLOCKS, BLOCKS - 1])
    wait_for(lambda: toy.count("score-3"))
    cancelled = client.post(f"{run}/cancel").json()
    assert cancelled["state"] == "cancelled"
    assert [stage["done"] for stage in cancelled["stages"]] == [BLOCKS, BLOCKS - 1]
    wait_for(lambda: toy.count("left-3"))
    assert client.get(f"{run}/parts/schemes").status_code == 200

    toy.withdraw("hold-3")
    assert client.post(f"{run}/retry").status_code == 202
    assert result_of(client, run) == toy.expected
    assert [toy.count(f"score-{block}") for block in range(BLOCKS)] == [1, 1, 1, 2]
    assert toy.count("draw-0") == 1


@pytest.mark.parametrize(
    ("order", "said", "places"),
    [("refuse-1", "the toy refuses", ["study.toml"]), ("break-1", "ZeroDivisionError", [])],
)
def test_a_failed_run_says_why_and_can_be_retried(client, toy, order, said, places):
    toy.order(order)
    run = start(client, import_study(client), **TOY_REQUEST)
    failed = ended(client, run)
    assert (failed["state"], failed["stage"]) == ("failed", "search")
    assert said in failed["error"]["message"]
    assert "secret" not in failed["error"]["message"]
    assert [problem["place"] for problem in failed["error"]["problems"]] == places
    toy.withdraw(order)
    assert client.post(f"{run}/retry").json()["error"] is None
    assert result_of(client, run) == toy.expected


def test_deleting_a_study_stops_its_runs(client, toy):
    toy.order("hold-0")
    study = import_study(client)
    run = start(client, study, **TOY_REQUEST)
    wait_for(lambda: toy.count("score-0"))
    assert client.delete(study).status_code == 204
    wait_for(lambda: toy.count("left-0"))
    assert client.get(run).status_code == 404
