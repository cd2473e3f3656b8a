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
    pattern: str  # of OpenStreetMap, TIGER, GMNS, American, Chinese and Spanish names for it
    lanes: int = 1  # each way, that the capacity is for
    has_trees: bool = True


# From the most important down.
CLASSES = (
    RoadClass(
        "motorway",
        "高速公路",
        100,
        40_000,
        11,
        6,
        "(motorway|s1100|autopista|autov[ií]a|expreso)$"
        "|(?!.*ramp).*(freeway|expressway|interstate|高速|快速路|快速公路|國道)",
        lanes=2,
    ),
    RoadClass(
        "trunk",
        "干线公路",
        80,
        20_000,
        9,
        4,
        "(trunk|highway|national|troncal|nacional)$|.*(principal arterial|国道|一级)",
    ),
    RoadClass(
        "primary",
        "主要道路",
        60,
        12_000,
        7.5,
        3,
        "(primary|provincial|primaria|principal)$|.*(arterial|省道|二级|主干)",
    ),
    RoadClass(
        "secondary",
        "次要道路",
        50,
        9_000,
        7,
        2.5,
        "(secondary|secundaria|s1200|s1630|.*ramp)$|.*(县道|縣道|三级|次干|匝道)",
    ),
    RoadClass(
        "tertiary",
        "三级道路",
        40,
        5_000,
        6,
        2,
        "(tertiary|terciaria)$|.*(collector|colectora|乡道|鄉道|四级)",
    ),
    RoadClass(
        "local",
        "地方道路",
        30,
        3_000,
        5,
        1.5,
        "(local|residential|unclassified|living street|s1400|(urban|rural) local|calle|vecinal|municipal)$"
        "|.*(村道|支路|等外)",
    ),
    RoadClass(
        "path",
        "小路",
        15,
        1_000,
        3,
        1,
        "(path|service|track.*|footway|cycleway|bridleway|steps|pedestrian|sidewalk|crosswalk|trail"
        "|bike ?(way|path|lane)|walkway|alley|driveway|sendero|vereda|acera|peatonal|s1500|s1[78][0-9]0)$"
        "|.*(人行|步行|自行车)",
    ),
)
FERRY = RoadClass(
    "ferry",
    "轮渡",
    20,
    2_000,
    DEFAULT_WIDTH_M,
    DEFAULT_SETBACK_M,
    r".*(\bferry\b|transbordador|轮渡|渡轮|渡輪|渡船)|l4165$",
    has_trees=False,
)
# A model's link from a zone's centre stands for many streets, and is none of them.
CONNECTOR = RoadClass(
    "connector",
    "小区连接线",
    30,
    1_000_000,
    DEFAULT_WIDTH_M,
    DEFAULT_SETBACK_M,
    "(centroid|zone|taz) ?(connector)?$|connector$|.*(质心|形心)",
    has_trees=False,
)
NO_ROAD = RoadClass(
    "no_road",
    "非道路",
    15,
    1_000,
    3,
    1,
    "no road|(construction|proposed|planned|abandoned|razed|disused|demolished|dismantled|removed|no"
    "|busway|bus guideway|bus stop|escape|via ferrata|ladder|corridor|platform|elevator|raceway|rest area"
    "|services|emergency bay|rail(way|road)?|subway|tram|river|stream|canal|ferrocarril|proyectada"
    "|en construcci[oó]n|[hlpr][0-4][0-9]{3})$|.*(在建|规划|規劃|铁路|鐵路|地铁)",
)
ALL_CLASSES = (FERRY, CONNECTOR, NO_ROAD, *CLASSES)  # in the order in which their patterns are tried
UNKNOWN_CLASS = RoadClass("unknown", "等级不明", 60, 9_000, DEFAULT_WIDTH_M, DEFAULT_SETBACK_M, "")
MOST_LINES = 100_000


@lru_cache(maxsize=1024)
def class_of(text: str) -> RoadClass:
    words = re.sub(r" (link|road)$", "", text[:100].casefold().replace("_", " "))
    return next((kind for kind in ALL_CLASSES if re.match(kind.pattern, words)), UNKNOWN_CLASS)


def chosen_classes(counts: Counter[str], wanted: Collection[str]) -> set[str]:
    """Which of a file's words for classes to keep. `wanted` holds such words, or names of classes.

    By default: all roads but paths; and of a huge file, only as many classes as stay within `MOST_LINES`.
    """
    if wanted:
        folded = {word.casefold() for word in wanted}
        return {text for text in counts if {text.casefold(), class_of(text).name} & folded}
    kept = {text for text in counts if class_of(text) not in (CLASSES[-1], NO_ROAD)}
    for kind in CLASSES[-2:1:-1]:
        higher = {text for text in kept if class_of(text) != kind}
        if higher and sum(counts[text] for text in kept) > MOST_LINES:
            kept = higher
    return kept
