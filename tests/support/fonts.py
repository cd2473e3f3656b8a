"""Layouts under a font that is wider than any system's, and the same on every machine."""

from base64 import b64encode
from pathlib import Path

import matplotlib

# Bold, and enlarged by a tenth: about a quarter wider than DejaVu Sans, the widest common system font.
WIDE_FONT = Path(matplotlib.get_data_path(), "fonts", "ttf", "DejaVuSans-Bold.ttf")

_USE_FONT = """async (encoded) => {
  const bytes = Uint8Array.from(atob(encoded), (letter) => letter.charCodeAt(0));
  document.fonts.add(await new FontFace("Wide", bytes, { sizeAdjust: "110%", weight: "1 999" }).load());
  const sheet = new CSSStyleSheet();
  sheet.replaceSync("* { font-family: Wide, sans-serif !important }");
  document.adoptedStyleSheets = [sheet];
}"""

# Tables and tabs scroll in boxes of their own. The map, and text with an ellipsis, are cut off by design.
_SPILLS = """async () => {
  for (const _ of [1, 2]) await new Promise(requestAnimationFrame);
  const holders = "html, .rail, .rail a, .panel-head, .panel-body, .card, .stat, .button, .choices, .notice";
  return [...document.querySelectorAll(`${holders}, .headlines div`)]
    .filter((box) => box.scrollWidth > box.clientWidth + 1)
    .map((box) => `${box.localName}.${box.className} is ${box.clientWidth} px wide, and holds `
      + `${box.scrollWidth}: ${box.innerText.slice(0, 60)}`);
}"""


def use_wide_font(page):
    """Until the page is loaded afresh."""
    page.evaluate(_USE_FONT, b64encode(WIDE_FONT.read_bytes()).decode())


def spills(page, screen):
    """The boxes whose contents are too wide for them on a screen of this size."""
    page.set_viewport_size(screen)
    return page.evaluate(_SPILLS)
