"""Each reason as one plain sentence, in both languages. Money stands beside it, and is not repeated."""

import math

from windfirm.schemas.explanation import ExplainedSegment, ReasonCode
from windfirm.study.settings import Language
from windfirm.study.study import Study

_MOST_TOWNS_NAMED = 3
_SENTENCES: dict[ReasonCode, tuple[str, str]] = {
    "decided": ("This work was decided beforehand, and {returns}.", "此项工程已事先确定，{returns}。"),
    "connects_towns": (
        "The work {returns}, and the road is needed to reach {towns} after a storm.",
        "此项工程{returns}，且台风过后通往{towns}须经此路。",
    ),
    "saves_travel": (
        "The work {returns}, mostly in delays and lost trips avoided.",
        "此项工程{returns}，主要来自减少绕行延误和出行中断。",
    ),
    "saves_trees": (
        "The work {returns}, mostly in fallen trees that need not be cleared and replaced.",
        "此项工程{returns}，主要来自减少倒树的清理和补植。",
    ),
    "costs_more_than_it_saves": (
        "The work is in the scheme, though by estimate it {returns}, which is less than its cost.",
        "此项工程已列入方案，但据估算{returns}，不足以收回成本。",
    ),
    "locked": ("The road is locked, so no work is planned on it.", "该路段已锁定，不安排工程。"),
    "no_trees": ("The road has no trees to work on.", "该路段没有行道树，无需工程。"),
    "no_work": (
        "No work that is allowed here would make its trees firmer.",
        "该路段允许的措施都不能使树木更抗风。",
    ),
    "no_damage": ("No storm in the study fells its trees.", "研究中的台风都不会吹倒该路段的树木。"),
    "does_not_pay": (
        "Even its best work does not pay: by estimate it {returns}.",
        "即使采用最佳措施也不划算：据估算{returns}。",
    ),
    "over_budget": (
        "By estimate its best work {returns}, but it costs more than is left of the budget.",
        "据估算其最佳措施{returns}，但费用超过剩余预算。",
    ),
    "species_cap": (
        "Its best work {returns}, but would plant more of one species than the rules allow.",
        "其最佳措施{returns}，但会使单一树种的占比超过上限。",
    ),
    "would_pay": (
        "The scheme leaves it out, though by estimate its best work {returns}, so it is worth trying.",
        "方案未列入该路段，但据估算其最佳措施{returns}，值得一试。",
    ),
}


def reason_in_words(study: Study, segment: ExplainedSegment, language: Language) -> str:
    sentence = _SENTENCES[segment.reason_code][language == "zh"]
    return sentence.format(
        returns=_returns(segment.benefit_cost_ratio, language), towns=town_names(study, segment, language)
    )


def town_names(study: Study, segment: ExplainedSegment, language: Language) -> str:
    """The first few towns that depend on it, as a phrase."""
    zones, is_chinese = study.zones, language == "zh"
    places = [zones.ids.index(town.zone) for town in segment.towns[:_MOST_TOWNS_NAMED]]
    names = [(is_chinese and zones.local_names[at]) or zones.names[at] or zones.ids[at] for at in places]
    more = len(segment.towns) - len(names)
    if is_chinese:
        return "、".join(names) + (f"等 {len(segment.towns)} 个城镇" if more else "")
    names += [f"{more} more"] * bool(more)
    return " and ".join(filter(None, [", ".join(names[:-1]), *names[-1:]]))


def _returns(ratio: float | None, language: Language) -> str:
    if ratio is None:
        return "无需费用" if language == "zh" else "costs nothing"
    # Rounded down below 1, so that a work that does not pay never reads 1.00.
    figure = f"{math.floor(100 * max(ratio, 0)) / 100:.2f}" if ratio < 1 else f"{ratio:,.1f}"
    return f"每投入 1 可收回 {figure}" if language == "zh" else f"returns {figure} for each 1 spent"
