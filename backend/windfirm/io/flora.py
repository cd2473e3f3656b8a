"""The bundled trees: species with curves and prices, and further names that only place a tree among them."""

import csv
from dataclasses import replace
from functools import cache
from pathlib import Path

import numpy as np

from windfirm.io.notes import taking_notes
from windfirm.io.study_files.species import SPECIES_COLUMNS, bundled_species, species_of
from windfirm.io.table import read_table
from windfirm.study.flora import Flora, entry_of
from windfirm.study.settings import StudyFormat
from windfirm.study.species import Species, lognormal_blowdown

SPECIES_FILE = Path(__file__).parents[1] / "data" / "species.csv"  # the example's species come first
NAMES_FILE = SPECIES_FILE.with_name("tree_names.csv")


@cache
def bundled_flora() -> Flora:
    rows = [
        row
        for path in (SPECIES_FILE, NAMES_FILE)
        for row in csv.DictReader(path.read_text("utf-8").splitlines())
    ]
    return Flora(
        entry_of(
            row["latin_name"],
            row["family"],
            [row.get("name", ""), row.get("local_name", ""), *row["other_names"].split("|")],
        )
        for row in rows
    )


@cache
def road_trees(format: StudyFormat) -> Species:
    """The whole bundled table, with curves that go with that format's wind."""
    with taking_notes():
        species, example = species_of(read_table(SPECIES_FILE, SPECIES_COLUMNS)), bundled_species(format)
    kept = ("latin_name", "family")
    species = replace(species, details=tuple({name: row[name] for name in kept} for row in species.details))
    return species if format > 1 else _on_the_scale_of(example, species)


def _on_the_scale_of(example: Species, species: Species) -> Species:
    """The example's species keep their curves, and the others keep their place among them."""
    shared = len(example.ids)
    median_ms = (species.median_ms * np.median(example.median_ms / species.median_ms[:shared])).round(1)
    median_ms[:shared] = example.median_ms
    dispersion = np.full(len(median_ms), example.dispersion[0])
    blowdown = np.array([lognormal_blowdown(*curve) for curve in zip(median_ms, dispersion, strict=True)])
    return replace(species, median_ms=median_ms, dispersion=dispersion, blowdown=blowdown)
