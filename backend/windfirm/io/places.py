"""The bundled guesses for each coast that cyclones reach: its currency, its costs and its commonest tree."""

import csv
from dataclasses import dataclass
from functools import cache
from pathlib import Path

PLACES_FILE = Path(__file__).parents[1] / "data" / "places.csv"
COSTS = ("planting_cost", "removal_cost", "value_of_time")


@dataclass(frozen=True)
class Place:
    """All of it is model-estimated."""

    name: str
    local_name: str
    currency: str
    costs: dict[str, float]  # by the names in `COSTS`
    main_species: str  # an id of the bundled table, or empty


def place_of_country(country: str) -> Place:
    """By its two letters in ISO 3166. One row stands for all that are not listed."""
    return bundled_places().get(country, bundled_places()[""])


@cache
def bundled_places() -> dict[str, Place]:
    with PLACES_FILE.open(encoding="utf-8", newline="") as lines:
        return {
            row["country"]: Place(
                row["name"],
                row["local_name"],
                row["currency"],
                {name: float(row[name]) for name in COSTS},
                row["main_species"],
            )
            for row in csv.DictReader(lines)
        }
