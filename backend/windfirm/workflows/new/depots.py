"""The depots of a new study."""

from pathlib import Path

from windfirm.io.study_files.depots import depots_of, read_depot_table
from windfirm.study.depots import NO_DEPOTS, Depots
from windfirm.study.network import Network
from windfirm.workflows.new import sources
from windfirm.workflows.new.draft import Draft
from windfirm.workflows.new.places import off_strays


def place_depots(draft: Draft, path: Path | None, network: Network, crs: str | None) -> Depots:
    if path is None:
        return NO_DEPOTS
    table = read_depot_table(path, crs)
    if not len(table):
        table.fault(None, "it lists no depots", "Add a row for each depot, or leave the file out")
    depots = off_strays(depots_of(table, network), table, draft, network)
    draft.warnings += table.warnings
    draft.sources.append(sources.given("zones", path.name))
    return depots
