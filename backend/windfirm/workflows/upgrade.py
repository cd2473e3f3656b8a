"""A format 1 study in format 2.

Most studies spell out every setting, so one that is written down need not have been chosen. A setting moves
to format 2's default if it still has a value that Windfirm itself wrote. Any other value is the agency's.
"""

from dataclasses import replace
from typing import Any

import numpy as np

from windfirm.errors import InputError, Problem
from windfirm.io.example import example_files
from windfirm.io.study_files.settings import read_settings, settings_of
from windfirm.io.study_files.species import bundled_species
from windfirm.io.study_folder import study_from_zip, study_to_zip
from windfirm.schemas.upgrade import UpgradeItem, UpgradePlan
from windfirm.study.names import index_of
from windfirm.study.network import DEFAULT_SETBACK_M, DEFAULT_WIDTH_M
from windfirm.study.settings import BY_GEOMETRY, FORMAT_2_DEFAULTS, Settings, Source
from windfirm.study.species import DEFAULT_HEIGHT_M, Species
from windfirm.study.study import Study
from windfirm.workflows.new.sources import assumed_repair
from windfirm.workflows.new.trees import HIGHWAY_BLOCKING_SHARE

_REASONS = {
    "model.closure": (
        "Trees fall by chance, and one across a road closes it from junction to junction.",
        "树木随机倒伏，一棵挡路即阻断两个交叉口之间的整条道路。",
    ),
    "model.blocking_share": (
        "Whether a fallen tree blocks the road follows from its height, its set-back and the road's width.",
        "倒伏树木是否挡路，由树高、退距和路面宽度决定。",
    ),
    "model.charge_removal": (
        "A scheme also pays to remove the trees that it replaces.",
        "方案费用包含清除原有树木的费用。",
    ),
    "model.recovery_objective": (
        "Recovery is judged by the days of service lost, which also count how long repairs take.",
        "恢复能力改按损失的服务天数评价，从而计入抢修所需的时间。",
    ),
    "model.recommend": (
        "The scheme of highest net present value is recommended, even if it spends less, or nothing.",
        "推荐净现值最高的方案，即使该方案少花钱或不花钱。",
    ),
    "hazard.wind_profile": (
        "This wind field agrees best with weather stations.",
        "该风场与气象站观测最为吻合。",
    ),
    "hazard.local_wind": (
        "Hills and rough ground change the wind at each road.",
        "各路段的风速按地形和地表粗糙度修正。",
    ),
    "hazard.buffer_km": ("Storms that pass farther off also fell trees.", "从更远处经过的台风也会吹倒树木。"),
    "hazard.lowest_level": ("Trees also fall at Beaufort levels 8 and 9.", "8 级和 9 级风也会吹倒树木。"),
    "species": (
        "These species had the bundled curves, which belong to format 1's wind. They get format 2's: {}.",
        "这些树种原用内置曲线，该曲线对应格式 1 的风场，现改用格式 2 的曲线：{}。",
    ),
}
_NEW_DEFAULT = "This is format 2's default.", "这是格式 2 的默认值。"
_CHOSEN = (
    "It was set by hand, so it stays. Format 2's default is {}.",
    "该值为人工设定，予以保留。格式 2 的默认值为 {}。",
)
_OWN_CURVES = (
    "These curves are the study's own, and now meet the local wind. If they were fitted to format 1's wind, "
    "which is stronger over land, they understate the damage: calibrate them again. They are those of: {}.",
    "这些曲线为研究自有，现将作用于局地风速。若它们按格式 1 的风场（陆上偏大）拟合，则会低估损失，"
    "请重新校准：{}。",
)


def upgraded(study: Study) -> tuple[Study, UpgradePlan]:
    """Roads, trees, ids and rules stay as they are."""
    if study.settings.format > 1:
        cause = f"the study is already in format {study.settings.format}"
        raise InputError(Problem("study.toml, format", cause, "Use it as it is"))
    plan = UpgradePlan(changes=[], kept=[])
    settings = _upgraded_settings(study.settings, plan)
    # With an exposure table the wind does not change, so neither do the curves that go with it.
    species = (
        study.species if study.exposure or not settings.hazard.local_wind else _refitted(study.species, plan)
    )
    settings = settings.model_copy(update={"sources": _sources(study.settings, settings, plan)})
    try:  # reading it back checks it by format 2's rules
        return study_from_zip(study_to_zip(replace(study, settings=settings, species=species))), plan
    except InputError as error:  # as when the new curves put a decided species below the standing one
        problems = (replace(each, cause=f"in format 2, {each.cause}") for each in error.problems)
        raise InputError(*problems) from None


def _upgraded_settings(settings: Settings, plan: UpgradePlan) -> Settings:
    values, as_shipped = settings.model_dump(mode="json"), Settings().model_dump(mode="json")
    for table, defaults in FORMAT_2_DEFAULTS.items():
        for key, default in defaults.items():
            subject, value = f"{table}.{key}", values[table][key]
            if value == default:
                continue
            if value == as_shipped[table][key] or (key, value) == ("blocking_share", HIGHWAY_BLOCKING_SHARE):
                values[table][key] = default
                plan.changes.append(_item(subject, value, default, _REASONS.get(subject, _NEW_DEFAULT)))
            else:
                plan.kept.append(_item(subject, value, value, _CHOSEN, _text(default)))
    return settings_of(values | {"format": 2})


def _refitted(species: Species, plan: UpgradePlan) -> Species:
    old, new = bundled_species(1), bundled_species(2)
    old_at, new_at = index_of(old.ids), index_of(new.ids)
    curves = {name: getattr(species, name).copy() for name in ("blowdown", "median_ms", "dispersion")}
    changed, own = [], []
    for at, name in enumerate(species.ids):
        if name not in old_at.keys() & new_at or not np.array_equal(
            species.blowdown[at], old.blowdown[old_at[name]]
        ):
            own.append(name)
        elif not np.array_equal(species.blowdown[at], new.blowdown[new_at[name]]):
            changed.append(name)
            for column, values in curves.items():
                values[at] = getattr(new, column)[new_at[name]]
    if changed:
        plan.changes.append(_item("species", "format 1", "format 2", _REASONS["species"], ", ".join(changed)))
    if own:
        plan.kept.append(_item("species", "own", "own", _OWN_CURVES, ", ".join(own)))
    return replace(species, **curves)


def _sources(before: Settings, after: Settings, plan: UpgradePlan) -> tuple[Source, ...]:
    """What Windfirm wrote of the old model gives way to what holds of the new one."""
    old, new = (read_settings(example_files(format)["study.toml"]).sources for format in (1, 2))
    changed = {item.subject for item in plan.changes}
    rewritten = (
        {assumed_repair(before.model): assumed_repair(after.model)}
        if before.model.repair_hours_per_tree
        else {}
    )
    for layer, subject in (
        ("repair", "model.blocking_share"),
        ("storms", "hazard.local_wind"),
        ("species", "species"),
    ):
        if subject in changed:
            rewritten |= zip(
                *([each for each in sources if each.layer == layer] for sources in (old, new)), strict=False
            )
    sources = [rewritten.get(source, source) for source in before.sources]
    return (*sources, *([_SIZES] if "model.blocking_share" in changed else []))


_SIZES = Source(
    layer="planting",
    status="assumed",
    text=f"Where the study gave none before its upgrade, trees are {DEFAULT_HEIGHT_M:g} m tall and stand "
    f"{DEFAULT_SETBACK_M:g} m back from a carriageway {DEFAULT_WIDTH_M:g} m wide.",
    local_text=f"升级前未给出尺寸的，假定树高 {DEFAULT_HEIGHT_M:g} 米、"
    f"距路缘 {DEFAULT_SETBACK_M:g} 米、路面宽 {DEFAULT_WIDTH_M:g} 米。",
    remedy="Set height_m in species.csv, and setback_m and width_m in roads.geojson.",
    local_remedy="在 species.csv 中填写 height_m，在 roads.geojson 中填写 setback_m 和 width_m。",
)


def _item(subject: str, before: Any, after: Any, reasons: tuple[str, str], detail: str = "") -> UpgradeItem:
    reason, local_reason = (text.format(detail) for text in reasons)
    return UpgradeItem(
        subject=subject, before=_text(before), after=_text(after), reason=reason, local_reason=local_reason
    )


def _text(value: Any) -> str:
    if isinstance(value, float):
        return f"{value:g}"
    return BY_GEOMETRY if value is None else str(value).lower()
