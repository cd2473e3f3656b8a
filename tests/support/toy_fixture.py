import sys

import pytest

from tests.support import toy as toy_kind
from tests.support.cases import RING
from windfirm.io.study_folder import read_study
from windfirm.schemas.optimization import OptimizeRequest
from windfirm.steps.direct import DirectRunner

TOY_REQUEST = {"kind": "optimize", "budgets": [1000.0], "seed": 3}


def toy_result(steering, request):
    """What the command line's runner gives. The toy starts afresh, with no orders and an empty log."""
    steering.withdraw_all()
    result = toy_kind.run(DirectRunner(), read_study(RING), OptimizeRequest(**request))
    (steering.folder / "log").write_text("")
    return result.model_dump(mode="json")


@pytest.fixture
def toy(tmp_path, monkeypatch):
    """Puts the toy in the place of `optimize`, here and in every Python process that the test starts."""
    steering = toy_kind.Toy(tmp_path / "toy")
    monkeypatch.setitem(sys.modules, toy_kind.KIND_MODULE, toy_kind)
    for name, value in steering.environment.items():
        monkeypatch.setenv(name, value)
    steering.expected = toy_result(steering, TOY_REQUEST)
    yield steering
    steering.withdraw_all()
