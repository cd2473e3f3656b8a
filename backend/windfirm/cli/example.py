"""`windfirm example`."""

from pathlib import Path
from typing import Annotated

import typer

from windfirm.cli.options import AsJson

NewFolder = Annotated[Path, typer.Argument(metavar="DIR", help="A new or empty folder.")]


def example(folder: NewFolder, as_json: AsJson = False) -> None:
    """Write the Hainan example as a study folder."""
    from windfirm.cli.terminal import print_json, say
    from windfirm.io.example import write_example
    from windfirm.schemas.files import WrittenFolder

    write_example(folder)
    if as_json:
        files = sorted(path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file())
        print_json(WrittenFolder(folder=str(folder), files=files))
        return
    say(f"Wrote the Hainan example to {folder}. Its README.md says what is real, modelled and assumed.")
    say(f"Next: windfirm optimize {folder} --budget 25000000")
