"""A real `windfirm serve` and its worker process, stopped in the middle of a step."""

import os
import signal

import psutil

from tests.support.api import import_study
from tests.support.runs import result_of, start
from tests.support.services import is_gone, wait_for
from tests.support.serving import serving
from tests.support.toy_fixture import TOY_REQUEST, toy_result


def start_and_hold(served, toy, order, seed):
    """The run, the result that it must give, and the worker's process."""
    request = TOY_REQUEST | {"seed": seed}
    expected = toy_result(toy, request)
    toy.order(order, "chatter-0")
    run = start(served.api, import_study(served.api), **request)
    [worker] = wait_for(lambda: toy.processes("score-0"))
    return run, expected, psutil.Process(worker)


def test_a_worker_that_is_killed_or_ignores_cancelling_is_replaced(tmp_path, toy):
    with serving(tmp_path, lease_seconds=3600) as served:
        run, expected, worker = start_and_hold(served, toy, "hold-0", seed=1)
        worker.kill()
        toy.withdraw("hold-0")
        assert result_of(served.api, run) == expected
        assert toy.count("draw-0") == 1

        run, expected, worker = start_and_hold(served, toy, "stick-0", seed=2)
        served.api.post(f"{run}/cancel")
        wait_for(lambda: is_gone(worker), "the worker to end itself")
        toy.withdraw("stick-0")

        toy.order("stick-top")  # in the run's own function
        served.api.post(f"{run}/retry")
        worker = psutil.Process(wait_for(lambda: toy.processes("top")[1:])[0])
        served.api.post(f"{run}/cancel")
        wait_for(lambda: is_gone(worker), "the worker to end itself")
        toy.withdraw("stick-top")
        served.api.post(f"{run}/retry")
        assert result_of(served.api, run) == expected
        assert served.api.get("/ready").status_code == 200

        last_worker = psutil.Process(toy.processes("score-0")[-1])
        served.process.terminate()
        assert served.process.stdout.read() == b""
    assert is_gone(last_worker)


def test_a_run_resumes_after_the_service_is_killed_and_after_a_power_cut(tmp_path, toy):
    with serving(tmp_path, lease_seconds=3600) as served:
        run, expected, worker = start_and_hold(served, toy, "hold-0", seed=1)
        served.process.kill()
        wait_for(lambda: is_gone(worker), "the worker to notice")
    with serving(tmp_path, lease_seconds=3600) as served:
        [worker] = wait_for(lambda: toy.processes("score-0")[1:])
        os.kill(worker, signal.SIGKILL)
        served.process.kill()
    toy.withdraw("hold-0")
    with serving(tmp_path) as served:
        assert result_of(served.api, run) == expected
    assert (toy.count("draw-0"), toy.count("score-0")) == (1, 3)
