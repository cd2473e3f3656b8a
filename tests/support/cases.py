"""The invented ring study, whose answers were found by enumerating paths, repair orders and schemes."""

import json
from pathlib import Path

CASES = Path(__file__).parents[1] / "cases"
RING = CASES / "ring"
RING_SCHEME = CASES / "ring-scheme.csv"
RING_EXPECTED = json.loads((CASES / "ring-expected.json").read_text())
RING_SURVEY = CASES / "ring-survey.csv"  # simulated: weak has a median of 43 m/s, middling of 62

# The same in format 2, with measures and a hospital. Its answers weigh every set of closed links.
CHANCE = CASES / "chance"
CHANCE_SCHEME = CASES / "chance-scheme.csv"
CHANCE_EXPECTED = json.loads((CASES / "chance-expected.json").read_text())

FAULTS = CASES / "faults"  # small invented files, each with a trait of real ones that is easily misread
