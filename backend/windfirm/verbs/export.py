"""`windfirm.export`."""

from pathlib import Path
from typing import cast, get_args

from windfirm.errors import Problem
from windfirm.io.exports import FORMATS_FOR_PEOPLE, ExportFormat, export_scheme
from windfirm.io.study_folder import study_to_zip
from windfirm.schemas.files import WrittenFile
from windfirm.study.scheme import scheme_of
from windfirm.study.settings import Language
from windfirm.verbs import OptionError
from windfirm.verbs.arguments import (
    AnyPath,
    AnyScheme,
    AnyStudy,
    Budget,
    given_plan,
    given_study,
    require_writable,
    verb,
)
from windfirm.verbs.explain import explain
from windfirm.verbs.optimize import marked_schemes, optimize


@verb
def export(
    study: AnyStudy,
    *,
    out: AnyPath,
    scheme: AnyScheme | None = None,
    budget: Budget | None = None,
    ranked: bool = False,
    language: Language = "en",
    warming: float | None = None,
    seed: int = 0,
) -> WrittenFile:
    """Write a scheme for a spreadsheet or a GIS program, or the whole study as a zip.

    Args:
        study: What `read_study` returned, or a study's folder or zip.
        out: A scheme's file, as .xlsx, .csv, .gpkg or .geojson; or the study's, as .zip. Lengths are in km,
            and coordinates in WGS 84.
        scheme: A dict from segment to work, a scheme of a result, or a scheme file.
        budget: Search within this amount of the study's currency, and export the recommended scheme.
        ranked: Evaluate the scheme, and give each work its rank, benefit and reason in .xlsx and .gpkg.
            `budget` always does.
        language: That of the workbook and of the GeoPackage's legend: "en", or "zh" for Simplified Chinese.
        warming: Degrees Celsius of warming for the search and the ranks, in place of the study's.
        seed: The seed of the search and of the ranks.

    Example:
        >>> windfirm.export("hainan", scheme={"S001": "royal_palm"}, out="scheme.gpkg").file
        'scheme.gpkg'
    """
    out = Path(out)
    format = require_writable(out, (*get_args(ExportFormat), "zip"), inputs=[study, scheme])
    schemes_given = (scheme is not None) + (budget is not None)
    if format == "zip" and schemes_given:
        remedy = "Leave out `scheme` and `budget`, or choose another format"
        raise OptionError(Problem(str(out), "a zip holds the study, and no scheme", remedy))
    if format != "zip" and schemes_given != 1:
        raise OptionError(Problem(str(out), "it needs one scheme", "Give either `scheme` or `budget`"))
    study, notes = given_study(study), []
    if budget is not None:
        found = optimize(study, budgets=[budget], warming=warming, seed=seed).budgets[0]
        scheme, notes = marked_schemes(found)[0][1], found.notes
    if format == "zip":
        content = study_to_zip(study)
    else:
        plan = given_plan(study, scheme)
        explanation = None
        if format in FORMATS_FOR_PEOPLE and (ranked or budget is not None):
            explanation = explain(study, scheme=plan, budget=budget, warming=warming, seed=seed)
        content = export_scheme(
            study, scheme_of(study, plan), cast(ExportFormat, format), language, explanation
        )
    return WrittenFile(file=str(out), bytes=out.write_bytes(content), warnings=notes)
