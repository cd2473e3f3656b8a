"""An appraisal as tables. Columns are named as the fields of its document are."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from windfirm.appraisal.towns import town_gains
from windfirm.io.fresh_folder import fresh_folder
from windfirm.io.table_writer import Sheet, csv_bytes, xlsx_bytes
from windfirm.schemas.appraisal import Appraisal, Assessment, Estimate

Row = dict[str, Any]


def appraisal_workbook(appraisal: Appraisal) -> bytes:
    return xlsx_bytes(_sheets(appraisal))


def write_appraisal(appraisal: Appraisal, folder: Path) -> None:
    with fresh_folder(folder) as draft:
        (draft / "appraisal.json").write_text(appraisal.model_dump_json(), encoding="utf-8")
        (draft / "appraisal.xlsx").write_bytes(appraisal_workbook(appraisal))
        for sheet in _sheets(appraisal):
            (draft / f"{sheet.name}.csv").write_bytes(csv_bytes(sheet.header, sheet.rows))


def _sheets(appraisal: Appraisal) -> list[Sheet]:
    catalogues = {"search": appraisal.catalogue} | ({"fresh": appraisal.fresh} if appraisal.fresh else {})
    best_value = appraisal.payoff.plan if appraisal.payoff else {}
    tables = {
        "programme": list(_programme(appraisal)),
        "payments": list(_payments(appraisal)),
        **{
            name: [{"catalogue": which} | row for which, each in catalogues.items() for row in rows_of(each)]
            for name, rows_of in (
                ("figures", _figures),
                ("comparisons", _comparisons),
                ("exceedance", _curves),
            )
        },
        "towns": list(_towns(appraisal.catalogue)),
        "sensitivity": list(_sensitivity(appraisal)),
        "payoff": [dict(point) for point in appraisal.payoff.points] if appraisal.payoff else [],
        "best_value": [{"segment": segment, "species": species} for segment, species in best_value.items()],
        "assumptions": list(_assumptions(appraisal)),
    }
    return [
        Sheet(name, list(rows[0]), [list(row.values()) for row in rows])
        for name, rows in tables.items()
        if rows
    ]


def _figures(assessment: Assessment) -> Iterator[Row]:
    for scheme in (*assessment.schemes, assessment.baseline):
        for name, estimate in [("cost", Estimate(value=scheme.cost, low=None, high=None)), *scheme.figures]:
            error = scheme.standard_errors.get(name)
            yield {"scheme": scheme.name, "figure": name, **dict(estimate), "standard_error": error}


def _comparisons(assessment: Assessment) -> Iterator[Row]:
    for pair in assessment.comparisons:
        first = assessment.baseline if pair.first is None else assessment.schemes[pair.first]
        names = {"scheme": assessment.schemes[pair.second].name, "less": first.name}
        yield from (names | {"figure": each.figure} | dict(each) for each in pair.differences)


def _curves(assessment: Assessment) -> Iterator[Row]:
    for scheme in (assessment.baseline, *assessment.schemes):
        for period, loss in zip(scheme.exceedance.return_period_years, scheme.exceedance.loss, strict=True):
            yield {"scheme": scheme.name, "return_period_years": period, "loss": loss}


def _programme(appraisal: Appraisal) -> Iterator[Row]:
    for scheme, programme in zip(appraisal.catalogue.schemes, appraisal.programmes or [], strict=False):
        for year in programme.years:
            for work in year.works:
                row = {"scheme": scheme.name, "year": year.year, **dict(work)}
                measure = row.pop("measure")  # last, so that released columns keep their places
                yield row | {"measure": measure}


def _payments(appraisal: Appraisal) -> Iterator[Row]:
    """Of schemes with works to repeat: as the programme has them, or else with every work begun in year 1."""
    for index, scheme in enumerate(appraisal.catalogue.schemes):
        begun = {1: scheme.cost_at_once}
        repeats = {from_now + 1: cost for from_now, cost in scheme.later_costs.items()}
        if appraisal.programmes:
            programme = appraisal.programmes[index]
            begun, repeats = {year.year: year.cost for year in programme.years}, programme.repeat_costs
        for year in sorted({*begun, *repeats}) if repeats else []:
            yield {
                "scheme": scheme.name,
                "year": year,
                "cost": begun.get(year, 0.0),
                "repeat_cost": repeats.get(year, 0.0),
            }


def _towns(assessment: Assessment) -> Iterator[Row]:
    for scheme in assessment.schemes:
        for town in town_gains(assessment.baseline.zones, scheme.zones):
            yield {"scheme": scheme.name, **vars(town), "share_saved": town.share_saved}


def _sensitivity(appraisal: Appraisal) -> Iterator[Row]:
    for case in appraisal.sensitivity.cases if appraisal.sensitivity else []:
        for index, (scheme, varied) in enumerate(zip(appraisal.catalogue.schemes, case.schemes, strict=True)):
            head = {"scheme": scheme.name, "factor": case.factor, "multiplier": case.multiplier}
            figures = dict(varied)
            added = {
                "person_hours_cut_off": figures.pop("person_hours_cut_off"),
                "wind_factor": case.wind_factor,
            }
            yield head | figures | {"best": "yes" if index == case.choice else "no"} | added


def _assumptions(appraisal: Appraisal) -> Iterator[Row]:
    yield {"item": "currency", "value": appraisal.currency, "note": ""}
    yield {"item": "warming_c", "value": appraisal.warming_c, "note": ""}
    for key, value in appraisal.economics:
        yield {
            "item": key,
            "value": value,
            "note": "assumed: the default" if key in appraisal.assumed else "",
        }
    yield from ({"item": "warning", "value": None, "note": warning} for warning in appraisal.warnings)
