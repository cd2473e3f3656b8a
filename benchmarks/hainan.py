"""The example that the benchmarks measure. None of them reaches it in any other way."""

import re
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.measuring import sized
from windfirm.io.example import write_example
from windfirm.io.study_folder import read_study
from windfirm.study.settings import StudyFormat
from windfirm.study.study import Study

FORMAT = 1  # the paper's model
BUDGETS = (25e6, 50e6, 75e6)
YEARS = sized(500, quick=50)


def write_hainan(folder: Path, years: int = YEARS, format: StudyFormat = FORMAT) -> Path:
    write_example(folder, format=format)
    settings = folder / "study.toml"
    text, changes = re.subn(r"(?m)^years = \d+", f"years = {years}", settings.read_text("utf-8"))
    assert changes == 1
    settings.write_text(text, "utf-8")
    return folder


def read_hainan(years: int = YEARS, format: StudyFormat = FORMAT) -> Study:
    with TemporaryDirectory() as scratch:
        return read_study(write_hainan(Path(scratch, "hainan"), years, format))
