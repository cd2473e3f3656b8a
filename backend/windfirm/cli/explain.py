"""`windfirm explain`."""

from typing import Annotated

import typer

import windfirm
from windfirm.cli.options import AsJson, SchemePath, Seed, StudyPath, Warming, money
from windfirm.cli.terminal import print_json, progress_shown, say, warn

_LEFT_OUT_LISTED = 10


def explain(
    study_path: StudyPath,
    scheme_path: SchemePath = None,
    budget: Annotated[
        float | None,
        typer.Option(
            parser=money,
            metavar="AMOUNT",
            help="What the scheme had to fit. Without --scheme, explain the one recommended for it.",
        ),
    ] = None,
    warming: Warming = None,
    seed: Seed = 0,
    as_json: AsJson = False,
) -> None:
    """Say why each segment is in a scheme or not, the best return first."""
    with progress_shown():
        result = windfirm.explain(study_path, scheme=scheme_path, budget=budget, warming=warming, seed=seed)
    warn(result.warnings)
    if as_json:
        print_json(result)
        return
    works = [each for each in result.segments if each.in_scheme]
    others = result.segments[len(works) :]
    say(f"Money is in {result.currency}.")
    if works:
        say(f"The scheme costs {result.cost:,.0f}, and saves {result.yearly_benefit:,.0f} a year.")
    for title, segments in (("In the scheme", works), ("Left out", others[:_LEFT_OUT_LISTED])):
        if segments:
            say(f"\n{title}")
        for each in segments:
            say(f"{each.rank or '-':>4}  {each.segment} {each.name}".rstrip())
            if each.work:
                before, after = each.closure_chance_before, each.closure_chance_after
                say(
                    f"      {each.work}: costs {each.cost:,.0f}, saves {each.yearly_benefit:,.0f} a year."
                    f" Closed in {before:.0%} of years, then {after:.0%}."
                )
            say(f"      {each.reason}")
    if len(others) > _LEFT_OUT_LISTED:
        say(f"\n--json lists the other {len(others) - _LEFT_OUT_LISTED:,} segments too.")
