"""Copies of the ring to edit, and comparisons of whole studies."""

import json
import shutil
from dataclasses import fields

import pytest

from tests.support.cases import RING
from windfirm.errors import InputError
from windfirm.io.study_folder import read_study
from windfirm.steps.codec import encode


class StudyCopy:
    def __init__(self, folder, original=RING):
        self.folder = shutil.copytree(original, folder)

    def put(self, name, content):
        """Adds a file, in place of any of the same stem."""
        self.remove(name.partition(".")[0])
        (self.folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return self

    def remove(self, stem):
        for path in self.folder.glob(f"{stem}.*"):
            path.unlink()
        return self

    def replace(self, name, old, new, count=1):
        text = (self.folder / name).read_text("utf-8")
        assert old in text
        return self.put(name, text.replace(old, new, count))

    def edit_roads(self, edit):
        """`edit` changes the list of features in place."""
        roads = json.loads((self.folder / "roads.geojson").read_text("utf-8"))
        edit(roads["features"])
        return self.put("roads.geojson", json.dumps(roads))

    def drop_from_roads(self, *names):
        return self.edit_roads(lambda roads: [each["properties"].pop(n, 0) for each in roads for n in names])

    def read(self):
        return read_study(self.folder)

    def faults(self):
        with pytest.raises(InputError) as raised:
            self.read()
        return [str(problem) for problem in raised.value.problems]


def assert_same_study(one, other):
    """Bit for bit."""
    assert one.settings == other.settings
    for field in fields(one):
        if field.name not in ("settings", "warnings", "reading_notes"):
            assert encode(getattr(one, field.name)) == encode(getattr(other, field.name)), field.name


def trips_by_pair(study):
    ids, demand, trips = study.network.node_ids, study.demand, {}
    for origin, destination, count in zip(
        demand.origin_node, demand.destination_node, demand.trips, strict=True
    ):
        trips[ids[origin], ids[destination]] = trips.get((ids[origin], ids[destination]), 0) + count
    return trips
