"""What every verb does with its arguments: checks them, and reads the study and the schemes they name."""

from collections.abc import Callable, Mapping, Sequence
from functools import wraps
from inspect import signature
from os import PathLike
from pathlib import Path
from typing import Annotated, Any, ParamSpec, Protocol, TypeVar

from pydantic import Field, TypeAdapter, ValidationError

from windfirm.errors import InputError, Problem
from windfirm.io import study_folder
from windfirm.io.scheme_file import read_scheme
from windfirm.io.study_files.finder import STEMS
from windfirm.schemas.appraisal import NAME_LENGTH, NamedPlan
from windfirm.study.scheme import plan_of, scheme_of
from windfirm.study.study import Study
from windfirm.verbs import OptionError


class HasPlan(Protocol):
    """A scheme of a result, or a result that is about one scheme."""

    @property
    def plan(self) -> Mapping[str, str]: ...


AnyPath = str | PathLike[str]
AnyPaths = AnyPath | Sequence[AnyPath]
AnyStudy = Study | AnyPath
AnyScheme = Mapping[str, str] | HasPlan | AnyPath
Budget = Annotated[float, Field(ge=0, le=1e18, allow_inf_nan=False)]

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")

_CHECKED_WHEN_READ = ("study", "scheme")
_KEYWORD_OF_FIELD = {
    "warming_c": "warming",
    "snap_m": "snap",
    "road_classes": "classes",
    "experiments": "only",
}


def verb(function: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
    """Holds the arguments to their annotations, and raises whatever a user can put right as `InputError`."""
    parameters = signature(function)

    @wraps(function)
    def checked(*args: Arguments.args, **kwargs: Arguments.kwargs) -> Result:
        given = parameters.bind(*args, **kwargs)
        for name, value in given.arguments.items():
            if name not in _CHECKED_WHEN_READ:
                given.arguments[name] = _as_type(name, value, parameters.parameters[name].annotation)
        try:
            return function(*given.args, **given.kwargs)
        except ValidationError as error:
            if not error.title.endswith(("Request", "Options")):
                raise
            raise OptionError(*map(_option_problem, error.errors())) from None
        except OSError as error:
            if not error.filename:
                raise
            remedy = "Check the path and its permissions"
            raise InputError(Problem(str(error.filename), str(error.strerror), remedy)) from None

    checked.__module__ = "windfirm"
    return checked


def _as_type(name: str, value: Any, annotation: Any) -> Any:
    if hasattr(value, "tolist"):  # from NumPy or pandas
        value = value.tolist()
    try:
        return TypeAdapter(annotation).validate_python(list(value) if isinstance(value, range) else value)
    except ValidationError as error:
        cause = error.errors()[0]["msg"].replace("an instance of Sequence", "a list")
        raise OptionError(Problem(f"`{name}`", cause, f"Give that in place of {value!r:.60}")) from None


def _option_problem(fault: Mapping[str, Any]) -> Problem:
    fields = [part for part in fault["loc"] if isinstance(part, str)]
    place = f"`{_KEYWORD_OF_FIELD.get(fields[-1], fields[-1])}`" if fields else "options"
    return Problem(place, fault["msg"], "Correct it")


def only_given(**options: Any) -> dict[str, Any]:
    """Leaves out what is None, so that a request's own defaults hold."""
    return {name: value for name, value in options.items() if value is not None}


def optional_path(path: AnyPath | None) -> Path | None:
    return None if path is None else Path(path)


def path_list(paths: AnyPaths) -> list[Path]:
    return [Path(paths)] if isinstance(paths, str | PathLike) else [Path(path) for path in paths]


def given_study(study: AnyStudy) -> Study:
    if isinstance(study, Study):
        return study
    if isinstance(study, str | PathLike):
        return study_folder.read_study(Path(study))
    remedy = "Give a study's folder or zip, or what read_study returned"
    raise InputError(Problem("study", f"{study!r:.60} is not a study", remedy))


def given_plan(study: Study, scheme: AnyScheme | None) -> dict[str, str]:
    """No scheme is the roads as planted."""
    if scheme is None:
        return {}
    if isinstance(scheme, str | PathLike):
        return plan_of(study, read_scheme(Path(scheme), study))
    plan = getattr(scheme, "plan", scheme)
    if not isinstance(plan, Mapping) or not all(isinstance(text, str) for text in (*plan, *plan.values())):
        remedy = "Give a dict of text such as {'S001': 'coconut'}, one scheme of a result, or a scheme file"
        raise OptionError(Problem("`scheme`", f"{scheme!r:.60} is not a scheme", remedy))
    return plan_of(study, scheme_of(study, plan))


def scheme_list(schemes: AnyScheme | Sequence[AnyScheme] | None) -> list[AnyScheme]:
    if schemes is None:
        return []
    return list(schemes) if isinstance(schemes, Sequence) and not isinstance(schemes, str) else [schemes]


def named_plans(study: Study, schemes: Sequence[AnyScheme]) -> list[NamedPlan]:
    """A scheme file gives its name to its scheme. The others are numbered in the result."""
    return [
        NamedPlan(
            name=Path(scheme).stem[:NAME_LENGTH] if isinstance(scheme, str | PathLike) else "",
            plan=given_plan(study, scheme),
        )
        for scheme in schemes
    ]


def require_writable(out: Path, formats: Sequence[str], inputs: Sequence[object]) -> str:
    """The format that its name asks for. This comes before any long work, and spares the verb's inputs."""
    format, place = out.suffix.lower().removeprefix("."), out.resolve()
    read = [Path(given).resolve() for given in inputs if isinstance(given, str | PathLike)]
    if format not in formats:
        endings = ", ".join(f".{each}" for each in formats)
        raise InputError(Problem(str(out), "its format is unknown", f"End the name with {endings}"))
    if out.is_dir() or not out.parent.is_dir():
        cause = "it is a folder" if out.is_dir() else "its folder does not exist"
        raise InputError(Problem(str(out), cause, "Name a file in a folder that exists"))
    # A study that was read earlier comes without its path, so any study's folder is spared.
    in_a_study = (place.parent / study_folder.SETTINGS_FILE).exists() and place.stem.casefold() in STEMS
    if place in read or in_a_study:
        raise InputError(Problem(str(out), "it would replace an input", "Choose another name"))
    return format
