"""A survey table: the trees that stood and the trees that fell, by storm and segment."""

from pathlib import Path

import numpy as np

from windfirm.arrays import Floats, Ints
from windfirm.io.cells import cell_text
from windfirm.io.columns import Column
from windfirm.io.storm_names import StormNames
from windfirm.io.study_files.exposure import LEVEL_ALIASES, STORM, YEAR
from windfirm.io.study_files.planting import SEGMENT
from windfirm.io.study_files.roads import SPECIES_ALIASES, TREES_ALIASES
from windfirm.io.table import Table, read_table
from windfirm.schemas.calibration import MAX_SURVEY_ROWS, Survey, SurveyRow
from windfirm.study.beaufort import LEVELS
from windfirm.study.names import segment_names, species_names
from windfirm.study.study import Study

SURVEY_COLUMNS = (
    STORM,
    SEGMENT,
    Column(
        "standing",
        (
            "trees_standing",
            "standing_trees",
            "trees",
            "total",
            "原有株数",
            "灾前株数",
            "总株数",
            *TREES_ALIASES,
        ),
    ),
    Column("surviving", ("still_standing", "remaining", "survivors", "未倒株数", "存活株数", "灾后株数")),
    Column("fallen", ("trees_fallen", "fallen_trees", "down", "倒伏株数", "倒伏数", "倒伏", "倒树数"), True),
    Column("species", SPECIES_ALIASES),
    Column("level", LEVEL_ALIASES),
    YEAR,
)
_IF_AFTER = "If it counts the trees left after the storm, call the column 'surviving'"


def read_survey(path: Path, study: Study) -> Survey:
    table = read_table(path, SURVEY_COLUMNS)
    table.drop_rows_without("storm", "standing", "surviving", "fallen")  # of a form, never filled in
    level = table.numbers("level", np.nan, least=0, most=LEVELS[-1], whole=True)
    storms = _storms(table, study, needs_wind=np.isnan(level).tolist())
    segment = table.lookup("segment", segment_names(study.network))
    kind = table.lookup("species", species_names(study.species), required=False)
    fallen = table.numbers("fallen", least=0, most=1e8, counted=True)
    standing = _standing(table, fallen)
    for row, named in enumerate(table.text("species")):
        if standing[row] > 0 and segment[row] >= 0 and not named and not study.trees[segment[row]].any():
            cause = f"the study has no trees on segment '{study.network.segment_ids[segment[row]]}'"
            table.fault(row, cause, "Say in a species column what was counted")
    if len(table) > MAX_SURVEY_ROWS:
        table.fault(None, f"it has over {MAX_SURVEY_ROWS:,} rows", "Sum them by storm, segment and species")
    if not table.problems and not standing.any():
        table.fault(None, "it counts no trees", "Add a row for each storm and segment that was surveyed")
    table.raise_faults()
    rows = [
        SurveyRow(
            storm=storms[row],
            segment=study.network.segment_ids[segment[row]],
            standing=standing[row],
            fallen=fallen[row],
            species=study.species.ids[kind[row]] if kind[row] >= 0 else None,
            level=None if np.isnan(level[row]) else int(level[row]),
        )
        for row in np.flatnonzero(standing).tolist()
    ]
    warnings = _warnings(table, study, segment, standing, fallen)
    return Survey(rows=rows, warnings=[*table.warnings, *warnings])


def _storms(table: Table, study: Study, needs_wind: list[bool]) -> list[str]:
    """A row that gives its own level may name any storm."""
    names, years = table.text("storm", required=True), table.numbers("year", np.nan, least=0, whole=True)
    known, ids, reported = StormNames(study), [], set()
    for row, (name, year) in enumerate(zip(names, years.tolist(), strict=True)):
        found = known.find(name, cell_text(year))
        ids.append(found[0] if len(found) == 1 else name)
        if name and len(found) != 1 and needs_wind[row] and name not in reported:
            reported.add(name)
            table.fault(row, *known.fault(name, found))
    return ids


def _standing(table: Table, fallen: Floats) -> Floats:
    """The trees before the storm."""
    if not table.has("standing"):
        if table.has("surviving"):
            return table.numbers("surviving", least=0, most=1e8, counted=True) + fallen
        remedy = "Add it, with the trees before the storm; or add 'surviving', with those left after it"
        table.fault(None, "the column 'standing' is missing", remedy)
        return np.full(len(table), np.nan)
    standing = table.numbers("standing", least=0, most=1e8, counted=True)
    for row in np.flatnonzero(fallen > standing).tolist():
        cause = f"{fallen[row]:g} trees fell, but standing says that {standing[row]:g} stood before the storm"
        table.fault(row, cause, f"Correct the count. {_IF_AFTER}")
    return standing


def _warnings(table: Table, study: Study, segment: Ints, standing: Floats, fallen: Floats) -> list[str]:
    """The word "standing" can mean before or after. The study's own counts often show which."""
    own, tells = study.trees.sum(axis=1)[segment], fallen > 2
    as_after, as_before = (np.sum(tells & (abs(count - own) <= 1)) for count in (standing + fallen, standing))
    if as_after > max(as_before, tells.sum() / 2):
        return [
            f"{table.source}: standing is read as the trees before the storm, yet standing plus fallen is "
            f"the study's count on most segments. {_IF_AFTER}."
        ]
    return []
