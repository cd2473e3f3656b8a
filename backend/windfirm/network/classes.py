"""Classes of road, and what is assumed of each where a file gives no speed, capacity or size."""

import re
from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass
from functools import lru_cache

from windfirm.study.network import DEFAULT_SETBACK_M, DEFAULT_WIDTH_M


@dataclass(frozen=True)
class RoadClass:
    name: str
    local_name: str
    speed_kmh: float
    capacity: float  # vehicles a day each way
    width_m: float  # of one carriageway
    setback_m: float  # from the trunks to the road's edge
    pattern: str  # of OpenStreetMap, TIGER, GMNS and Chinese names for it


# From the most important down.
CLASSES = (
    RoadClass(
        "motorway",
        "高速公路",
        100,
        40_000,
        11,
        6,
        "(motorway|freeway|expressway|interstate|s1100)$|.*(高速|快速路)",
    ),
    RoadClass("trunk", "干线公路", 80, 20_000, 9, 4, "(trunk|highway|national)$|.*(国道|一级)"),
    RoadClass("primary", "主要道路", 60, 12_000, 7.5, 3, "(primary|arterial|provincial)$|.*(省道|二级|主干)"),
    RoadClass(
        "secondary", "次要道路", 50, 9_000, 7, 2.5, "(secondary|s1200|s1630|.*ramp)$|.*(县道|三级|次干|匝道)"
    ),
    RoadClass("tertiary", "三级道路", 40, 5_000, 6, 2, "(tertiary|collector)$|.*(乡道|四级)"),
    RoadClass(
        "local",
        "地方道路",
        30,
        3_000,
        5,
        1.5,
        "(local|residential|unclassified|living street|s1400)$|.*(村道|支路|等外)",
    ),
    RoadClass(
        "path",
        "小路",
        15,
        1_000,
        3,
        1,
        "(path|service|track.*|footway|cycleway|bridleway|steps|pedestrian|corridor|platform|elevator|raceway"
        "|construction|proposed|abandoned|rest area|services|bus stop|s1500|s1[78][0-9]0)$"
        "|.*(人行|步行|自行车)",
    ),
)
UNKNOWN_CLASS = RoadClass("unknown", "等级不明", 60, 9_000, DEFAULT_WIDTH_M, DEFAULT_SETBACK_M, "")
MOST_LINES = 100_000


@lru_cache(maxsize=1024)
def class_of(text: str) -> RoadClass:
    words = re.sub(r" (link|road)$", "", text[:100].casefold().replace("_", " "))
    return next((kind for kind in CLASSES if re.match(kind.pattern, words)), UNKNOWN_CLASS)


def chosen_classes(counts: Counter[str], wanted: Collection[str]) -> set[str]:
    """Which of a file's words for classes to keep. `wanted` holds such words, or names from `CLASSES`.

    By default: all but paths; and of a huge file, only as many classes as stay within `MOST_LINES`.
    """
    if wanted:
        folded = {word.casefold() for word in wanted}
        return {text for text in counts if {text.casefold(), class_of(text).name} & folded}
    kept = {text for text in counts if class_of(text) != CLASSES[-1]}
    for kind in CLASSES[-2:1:-1]:
        higher = {text for text in kept if class_of(text) != kind}
        if higher and sum(counts[text] for text in kept) > MOST_LINES:
            kept = higher
    return kept
