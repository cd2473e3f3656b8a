"""`windfirm export`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, cast, get_args

import typer

from windfirm.cli.options import AsJson, Language, SchemePath, Seed, StudyPath, Warming, money
from windfirm.errors import InputError, Problem

if TYPE_CHECKING:
    from windfirm.arrays import Ints
    from windfirm.study.study import Study


def export(
    study_path: StudyPath,
    out: Annotated[
        Path,
        typer.Option(
            metavar="FILE", help="A scheme as .xlsx, .csv, .gpkg or .geojson, or the study as .zip."
        ),
    ],
    scheme_path: SchemePath = None,
    budget: Annotated[
        float | None,
        typer.Option(parser=money, metavar="AMOUNT", help="Search, and export the recommended scheme."),
    ] = None,
    language: Language = "en",
    warming: Warming = None,
    seed: Seed = 0,
    as_json: AsJson = False,
) -> None:
    """Write a scheme for a spreadsheet or a GIS program, or the whole study as a zip."""
    from windfirm.cli.written import print_written, require_writable
    from windfirm.io.exports import ExportFormat, export_scheme
    from windfirm.io.scheme_file import read_scheme
    from windfirm.io.study_folder import read_study, study_to_zip

    format = require_writable(out, (*get_args(ExportFormat), "zip"), inputs=[study_path, scheme_path])
    schemes_given = (scheme_path is not None) + (budget is not None)
    if format == "zip" and schemes_given:
        remedy = "Leave out --scheme and --budget, or choose another format"
        raise InputError(Problem(str(out), "a zip holds the study, and no scheme", remedy))
    if format != "zip" and schemes_given != 1:
        raise InputError(Problem(str(out), "it needs one scheme", "Give either --scheme or --budget"))
    study = read_study(study_path)
    if format == "zip":
        out.write_bytes(study_to_zip(study))
    else:
        scheme = (
            read_scheme(scheme_path, study)
            if scheme_path
            else _recommended(study, budget or 0, warming, seed)
        )
        out.write_bytes(export_scheme(study, scheme, cast(ExportFormat, format), language))
    print_written(out, as_json)


def _recommended(study: "Study", budget: float, warming: float | None, seed: int) -> "Ints":
    from windfirm.cli.report import marked_schemes
    from windfirm.study.scheme import scheme_of

    return scheme_of(study, marked_schemes(study, budget, warming, seed)[0][1].plan)
