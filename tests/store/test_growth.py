"""What an edit adds to the database."""

from sqlalchemy import func, select, text

from tests.support.api import api_client, import_study
from tests.support.cases import CHANCE
from windfirm.store.tables.studies import FileRow, SegmentRow, SpeciesRow

NEWEST = {"If-Match": "*"}


def test_an_edit_stores_only_what_it_changed_and_every_version_stays_whole(database_url, database):
    def rows():
        with database.reading() as session:
            return [session.scalar(select(func.count(row.fid))) for row in (FileRow, SegmentRow, SpeciesRow)]

    def contents(query=""):
        return [client.get(f"{study}/{part}{query}").content for part in ("archive", "segments", "species")]

    with api_client(database_url) as client:
        study, added, versions = import_study(client), [], []
        versions.append(contents())
        fern = {"name": "Fern", "price": 1, "removal_fee": 1, "blowdown": [0.9] * 8}
        for method, part, body in [
            ("PATCH", "settings", {"name": "Renamed"}),
            ("PATCH", "segments", {"segments": {"S2": {"speed_kmh": 33}}}),
            ("PUT", "species/fern", fern),
            ("DELETE", "species/fern", None),
        ]:
            before = rows()
            client.request(method, f"{study}/{part}", json=body, headers=NEWEST).raise_for_status()
            added.append([now - then for now, then in zip(rows(), before, strict=True)])
            versions.append(contents())
        assert added[0] == [1, 0, 0]
        assert added[1][1:] == [1, 0]
        assert [contents(f"?version={number}") for number in range(1, 6)] == versions
        assert versions[4][1:] == versions[2][1:] != versions[3][1:]
        client.delete(study)
        assert rows() == [0, 0, 0]


def test_qgis_is_given_a_works_species_and_measure_apart(postgres_url):
    with api_client(postgres_url) as client:
        study = import_study(client, CHANCE)
        plan = {"S1": "firm", "S2": "prune", "S3": "set_back:firm"}
        client.post(f"{study}/schemes", json={"name": "Mixed", "plan": plan}).raise_for_status()
        with client.app.state.database.reading() as session:
            query = text("SELECT to_species, measure, work FROM scheme_segments ORDER BY segment_id")
            assert session.execute(query).all() == [
                ("firm", "replant", "firm"),
                (None, "prune", "prune"),
                ("firm", "set_back", "set_back:firm"),
            ]
