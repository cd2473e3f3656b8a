"""A study's settings as the API gives and takes them.

Clients expect `blocking_share` to be a number. Where it follows from geometry they get the study's mean, and
a flag beside it.
"""

from typing import Any

from pydantic import Field

from windfirm.errors import InputError, Problem
from windfirm.store.tables.studies import StudyVersionRow
from windfirm.study.settings import BY_GEOMETRY, ModelSettings, Settings

_SHARE, _FLAG = "blocking_share", "blocking_by_geometry"


class ServedModelSettings(ModelSettings):
    blocking_share: float = Field(
        default=1, ge=0, le=1, description="Of fallen trees, those that block. By geometry: the study's mean."
    )
    blocking_by_geometry: bool = Field(
        default=False, description="Whether blocking follows from height, set-back and width."
    )


class ServedSettings(Settings):
    model: ServedModelSettings = ServedModelSettings()


def served_settings(version: StudyVersionRow) -> ServedSettings:
    model = version.settings["model"]
    if model[_SHARE] is None:
        model = model | {_SHARE: version.summary["mean_blocking_share"], _FLAG: True}
    return ServedSettings.model_validate(version.settings | {"model": model})


def patched_settings(version: StudyVersionRow, settings: Settings, patch: dict[str, Any]) -> dict[str, Any]:
    """The values after a merge patch. Sending back what was served changes nothing."""
    if isinstance(model := patch.get("model"), dict):
        patch = patch | {"model": _with_share_as_meant(model, served_settings(version).model)}
    return _merged(settings.model_dump(mode="json"), patch)


def _with_share_as_meant(model: dict[str, Any], served: ServedModelSettings) -> dict[str, Any]:
    """Of the flag and the share, the one that differs from what was served decides."""
    flag = model.get(_FLAG)
    if flag is not None and not isinstance(flag, bool):
        remedy = "Send true or false"
        raise InputError(Problem(f"model.{_FLAG}", f"{flag!r:.80} is not allowed", remedy))
    rest, share = {key: model[key] for key in model if key not in (_SHARE, _FLAG)}, served.blocking_share
    if flag is not None and flag != served.blocking_by_geometry:
        return rest | {_SHARE: BY_GEOMETRY if flag else model.get(_SHARE, share)}
    if _FLAG in model and flag is None and _SHARE not in model:
        return rest | {_SHARE: None}
    return rest if model.get(_SHARE, share) == share else rest | {_SHARE: model[_SHARE]}


def _merged(target: Any, patch: Any) -> Any:
    if not isinstance(patch, dict):
        return patch
    merged = dict(target) if isinstance(target, dict) else {}
    for key, value in patch.items():
        if value is None:
            merged.pop(key, None)
        else:
            merged[key] = _merged(merged.get(key), value)
    return merged
