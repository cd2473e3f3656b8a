"""A scheme's figures in the terminal, for the commands that print them."""

from __future__ import annotations

from collections import Counter
from typing import TYPE_CHECKING

from windfirm.cli.terminal import print_table, say

if TYPE_CHECKING:
    from windfirm.schemas.evaluation import DrawCounts, SchemeWork, ZoneAccess

MONEY = "{:z,.0f}"
# By field: its label and its form.
SERVICE_FIGURES = {
    "cvar_robustness": ("CVaR of robustness", "{:.4f}"),
    "worst_storms_served_share": ("Trips possible in the worst storms", "{:.1%}"),
    "recovery_efficiency": ("Recovery efficiency", "{:.4f}"),
    "service_days_lost": ("Service-days lost a storm", "{:.4f}"),
    "person_hours_cut_off": ("Person-hours cut off a storm", "{:,.0f}"),
}
_TOWNS_LISTED = 10


def error_cell(errors: dict[str, float], name: str) -> str:
    """Empty for a figure that chance does not touch."""
    if not (error := errors.get(name)):
        return ""
    if name == "worst_storms_served_share":
        return f"{100 * error:.2f} points"
    return MONEY.format(error) if error >= 10 else f"{error:.5f}"


def say_draws(draws: DrawCounts | None) -> None:
    if draws:
        say(
            f"Standard errors are due to chance: {draws.recovery:,g} draws a storm,"
            f" and {draws.connection:,} for the trips possible."
        )


def works_in_words(works: list[SchemeWork]) -> str:
    """Such as "prune on 12 segments, replant on 1"."""
    (first, most), *others = Counter(work.measure for work in works).most_common()
    rest = "".join(f", {measure} on {count:,}" for measure, count in others)
    return f"{first} on {most:,} segment{'s' * (most > 1)}{rest}"


def print_towns(before: list[ZoneAccess], after: list[ZoneAccess] | None, currency: str) -> None:
    """With a scheme, those that gain least come first. Without, those that are cut off longest."""
    from windfirm.appraisal.towns import town_gains
    from windfirm.reports.phrases import Phrases
    from windfirm.reports.verdicts import who_gains_least

    gains = town_gains(before, after or before)
    if not gains:
        return
    rows = [
        [
            town.name,
            f"{town.hours_as_planted:,.3f}",
            f"{town.hours_with_scheme:,.3f}",
            f"{town.share_saved:z.0%}",
        ]
        for town in gains[:_TOWNS_LISTED]
    ]
    header = ["Town", "Hours as planted", "With the scheme", "Saved"][: 4 if after else 2]
    title = "Cut off, in an average storm" + f" ({len(rows)} of {len(gains)} towns)" * (
        len(rows) < len(gains)
    )
    print_table(title, header, [row[: len(header)] for row in rows])
    if after and (least := who_gains_least(Phrases("en", currency), before, after)):
        say(least + "\n")
