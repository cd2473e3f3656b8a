"""`windfirm check`."""

from typing import TYPE_CHECKING

from windfirm.cli.options import AsJson, StudyPath

if TYPE_CHECKING:
    from windfirm.schemas.check import StudyCheck


def check(study: StudyPath, as_json: AsJson = False) -> None:
    """Validate a study, and list what it holds and what it assumes."""
    from windfirm.cli.terminal import print_json, warn
    from windfirm.io.study_folder import read_study
    from windfirm.schemas.check import check_study

    checked = check_study(read_study(study))
    if as_json:
        print_json(checked)
    else:
        print_check(checked)
    warn(checked.warnings)


def print_check(checked: "StudyCheck") -> None:
    from windfirm.cli.terminal import print_table, say

    amounts = {
        "Segments": checked.segments,
        "Nodes": checked.nodes,
        "Length, km": checked.length_km,
        "Connected pieces": checked.components,
        "Zones": checked.zones,
        "Trips": checked.trips,
        "Species": checked.species,
        "Trees": checked.trees,
        "Storms in the exposure table" if checked.exposure_storms else "Best tracks": (
            checked.exposure_storms or checked.tracks
        ),
    }
    print_table(checked.name, ["Holds", ""], [(name, f"{amount:,.0f}") for name, amount in amounts.items()])
    for source in checked.assumptions:
        say(f"{source.status.capitalize()} ({source.layer}): {source.text} {source.remedy}".rstrip())
    count = len(checked.warnings)
    say(f"The study is valid, with {count} warning{'s' * (count > 1)}." if count else "The study is valid.")
