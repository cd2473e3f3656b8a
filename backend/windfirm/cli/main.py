"""The `windfirm` command. A command parses, calls its verb and prints. Only the verb loads the model."""

import re
import sys

import typer

from windfirm.cli import (
    accounts,
    appraise,
    assign,
    calibrate,
    database,
    evaluate,
    experiments,
    explain,
    exports,
    optimize,
    respond,
    serve,
    storms,
    studies,
    upgrade,
    validate,
    wind,
)
from windfirm.cli.terminal import use_safe_encodings
from windfirm.errors import InputError, Problem
from windfirm.verbs import OptionError

_FLAG_OF_KEYWORD = {"budgets": "budget", "columns": "column", "matches": "match"}

app = typer.Typer(
    help="What to do to which roadside trees, for a given budget.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
app.command()(studies.example)
app.command()(studies.new)
app.command()(studies.check)
app.command()(upgrade.upgrade)
app.command()(storms.tracks)
app.command()(storms.storms)
app.command()(wind.wind)
app.command()(validate.validate)
app.command()(calibrate.calibrate)
app.command()(evaluate.evaluate)
app.command()(optimize.optimize)
app.command()(explain.explain)
app.command()(appraise.appraise)
app.command()(respond.respond)
app.command()(exports.report)
app.command()(exports.export)
app.command()(experiments.experiments)
app.command()(assign.assign)
app.command()(serve.serve)
app.command()(database.migrate)
app.command()(database.backup)
app.command()(database.restore)
app.command()(database.clean)
app.command("audit")(accounts.list_audit_events)
app.add_typer(accounts.user_commands, name="user")
app.add_typer(accounts.token_commands, name="token")


def main() -> None:
    use_safe_encodings()
    try:
        app()
    except OptionError as error:
        _refuse(*(re.sub(r"`(\w+)`", _flag, str(problem)) for problem in error.problems))
    except InputError as error:
        _refuse(*error.problems)
    except OSError as error:
        if not error.filename:
            raise
        _refuse(Problem(str(error.filename), str(error.strerror), "Check the path and its permissions"))


def _flag(keyword: re.Match[str]) -> str:
    return "--" + _FLAG_OF_KEYWORD.get(keyword[1], keyword[1]).replace("_", "-")


def _refuse(*problems: Problem | str) -> None:
    for problem in problems:
        print(f"Error: {problem}", file=sys.stderr)
    sys.exit(2)
