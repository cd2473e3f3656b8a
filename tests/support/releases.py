"""Frozen databases of each release: `python -m tests.support.releases` adds this one's.

One holds every kind of result. The other, in `interrupted/`, is as a killed service leaves it.

Once a release is out, its files must never be written again.
"""

import lzma
import sqlite3
from contextlib import closing
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

from tests.support.accounts import add_user
from tests.support.api import api_client, import_study
from tests.support.cases import RING, RING_EXPECTED
from tests.support.runs import ByHand, result_of, start, working_client
from windfirm import __version__
from windfirm.io.example import EXAMPLE_FOLDER
from windfirm.io.study_folder import read_study
from windfirm.store.studies import add_study
from windfirm.workflows.precompiling import with_years

RELEASES = Path(__file__).parents[1] / "store" / "releases"
PLAN = {"S1": "firm", "S4": "firm"}

_RING_RUNS = {
    "optimize": {"budgets": [1_500_000], "surrogate": "none", "max_schemes": 3},
    "budget-curve": {"points": 2},
    "respond": {"storm": "T2", "crews": 2},
    "appraise": {"schemes": [{"name": "Mine", "plan": PLAN}], "annual_budget": 500_000},
    "calibrate": {"survey": [{"storm": "T2", "segment": "S1", "standing": 90, "fallen": 9, "level": 13}]},
    "experiments": {"experiments": ["states"], "states": 10},
}
_FIRST_YEAR_OF_TRACKS = 2013


def _fill(url):
    with working_client(url) as client:
        ring = import_study(client)
        saved = client.post(f"{ring}/schemes", json={"name": "北环", "plan": PLAN}).json()
        result_of(client, f"/runs/{saved['run_id']}")
        for kind, request in _RING_RUNS.items():
            result_of(client, start(client, ring, kind=kind, **request))
        client.patch(f"{ring}/settings", json={"model": {"crews": 2}}, headers={"If-Match": '"1"'})

        database = client.app.state.database
        tracks = [track for track in read_study(EXAMPLE_FOLDER).tracks if track.year >= _FIRST_YEAR_OF_TRACKS]
        stormy = with_years(replace(read_study(RING), exposure=None, tracks=tuple(tracks)), 2)
        study = f"/studies/{add_study(database, stormy, 'ana').study_id}"
        result_of(client, start(client, study, kind="evaluate"))
        result_of(client, start(client, study, kind="validate", years=10))
        add_user(database, "ana", "admin")
    with api_client(url) as client:
        client.post(f"{ring}/runs?version=1", json={"kind": "evaluate"})  # it stays queued


def _interrupt(url):
    """Three searches: done, cancelled halfway, and running with a step leased. Then an evaluation, queued."""
    search = {"kind": "optimize", "budgets": [RING_EXPECTED["pareto"]["budget"]], "max_schemes": 100}
    with api_client(url) as client:
        ring, database = import_study(client), client.app.state.database
        worker = ByHand(database)
        start(client, ring, **search)
        worker.drain()
        for seed in (1, 2):
            # Another budget beside the first leaves steps that no earlier search has cached.
            run = start(client, ring, **search | {"seed": seed, "budgets": [*search["budgets"], 3e5 * seed]})
            while "schemes" not in client.get(run).json()["parts"]:
                worker.work_once()
            if seed == 1:
                client.post(f"{run}/cancel")
        worker.lease()
        start(client, ring, kind="evaluate", plan=PLAN)
        worker.close()


def _freeze(fill, path, keep_steps):
    with TemporaryDirectory() as folder:
        fill(f"sqlite:///{folder}/live.db")
        with closing(sqlite3.connect(f"{folder}/live.db", isolation_level=None)) as connection:
            if not keep_steps:
                connection.execute("DELETE FROM blobs")
            connection.execute("VACUUM INTO ?", [f"{folder}/frozen.db"])
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(lzma.compress(Path(folder, "frozen.db").read_bytes()))


def thawed(frozen, path):
    path.write_bytes(lzma.decompress(frozen.read_bytes()))
    return path


if __name__ == "__main__":
    _freeze(_fill, RELEASES / f"{__version__}.db.xz", keep_steps=False)
    _freeze(_interrupt, RELEASES / "interrupted" / f"{__version__}.db.xz", keep_steps=True)
