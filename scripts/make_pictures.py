"""Retakes the manual's pictures of the workspace: docs/images/workspace.png and tutorial-*.png.

It needs Chromium and the built frontend, and runs the example's full search and a short one:

    python -m scripts.make_pictures [HOME]

A HOME keeps the results, so that the next time is quick.
"""

import sys
import tempfile
from pathlib import Path

from playwright.sync_api import expect

from tests.support import tutorial
from tests.support.browser import Workspace, chromium
from tests.support.serving import serving
from windfirm.api.first_start import EXAMPLE_ID
from windfirm.io.example import write_example

IMAGES = Path(__file__).parents[1] / "docs/images"
_PATIENCE_MS = 1_800_000
_PAINTING_MS = 1500  # the map's canvases give no sign when they are done


def take(workspace: Workspace, name: str) -> None:
    workspace.settle()
    workspace.page.mouse.move(0, 0)
    workspace.page.wait_for_timeout(_PAINTING_MS)
    workspace.page.screenshot(path=IMAGES / f"{name}.png")


def main(scratch: Path, home: Path) -> None:
    example = scratch / "hainan"
    write_example(example, 2)
    with serving(home, example=True) as site, chromium() as browser:
        workspace = Workspace(browser, site)
        workspace.context.set_default_timeout(_PATIENCE_MS)
        expect.set_options(timeout=_PATIENCE_MS)
        tutorial.hurry_searches(workspace.page)
        tutorial.follow(workspace, example, pause=lambda name: take(workspace, f"tutorial-{name}"))
        page = workspace.open(study=EXAMPLE_ID, lang="en")
        expect(page.get_by_text(tutorial.VERDICT)).to_be_visible()
        take(workspace, "workspace")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        main(Path(folder), Path(sys.argv[1]) if sys.argv[1:] else Path(folder) / "home")
