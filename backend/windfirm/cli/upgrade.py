"""`windfirm upgrade`."""

from __future__ import annotations

import windfirm
from windfirm.cli.options import AsJson, SchemePath, Seed, StudyPath
from windfirm.cli.studies import NewFolder
from windfirm.cli.terminal import (
    figure_cells,
    figure_header,
    print_json,
    print_table,
    progress_shown,
    say,
    warn,
)


def upgrade(
    study_path: StudyPath,
    folder: NewFolder,
    scheme_path: SchemePath = None,
    seed: Seed = 0,
    as_json: AsJson = False,
) -> None:
    """Write a format 2 copy of a study, and show its figures before and after."""
    study = windfirm.read_study(study_path)
    with progress_shown():
        result = windfirm.upgrade(study, folder, scheme=scheme_path, seed=seed)
    warn(result.warnings)
    if as_json:
        print_json(result)
        return
    for item in result.changes:
        say(f"Changed {item.subject} from {item.before} to {item.after}. {item.reason}")
    for item in result.kept:
        say(f"Kept {item.subject} ({item.before}). {item.reason}")
    if result.before and result.after:
        say("")
        print_table(
            f"{study.settings.name}, {f'with {scheme_path.name}' if scheme_path else 'as planted'}",
            ["", "Storms", *figure_header(study.settings.currency)],
            [
                [label, f"{len(figures.storms):,}", *figure_cells(figures)]
                for label, figures in (("Before", result.before), ("After", result.after))
            ],
        )
    say(f"Wrote the format 2 study to {folder}. It can now take measures.csv and facilities.csv.")
