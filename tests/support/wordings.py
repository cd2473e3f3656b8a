"""The English that the service can send to a planner, found in its source.

`python -m tests.support.wordings` prints what `messages/catalogue.toml` lacks, as entries to complete.
"""

import ast
import json
import re
from pathlib import Path

import windfirm

PACKAGE = Path(windfirm.__file__).parent
# Only the terminal, Python or an administrator's log shows their text, or they have both languages already.
NOT_FOR_THE_PAGE = re.compile(
    r"(cli|verbs|reports|messages|steps|traffic)/|(__init__|config|logs)\.py"
    r"|api/(app|geojson|routes/metrics|openapi|pages|server)\.py|appraisal/reasons\.py|io/(fresh_folder|notes|tntp)\.py"
    r"|io/spanish_headers\.py|study/money\.py|validation/experiments/|workflows/new/sources\.py"
    r"|schemas/tables\.py|store/(audit|backup|database|migrating)\.py|workflows/(experiments|precompiling)\.py"
)
_FOR_DEVELOPERS = {
    "description",
    "examples",
    "responses",
    "summary",
    "_EXAMPLES",
    "_other_run",
    "exec_driver_sql",
}
_FOR_DEVELOPERS |= {"execute", "compile", "fullmatch", "match", "search", "sub", "findall", "text"}
_FOR_DEVELOPERS |= {"debug", "info", "warning", "error", "exception", "RuntimeError", "TypeError"}
_NOT_MESSAGES = re.compile(
    r"[A-Z]{4,} |default-src|attachment;|.*max-age|©|Land: |Towns: |Best tracks: |ESA WorldCover$"
    r"|us survey foot|grand total|Value error, |The file\.$|assumed: the default|years=|\{\"type|.* \| None$"
    r"|A name for the storm|total general|ancho calzada|.*\|.*\||[a-z]{3} [a-z]{3}$|<"
)
_FILLERS = {
    "a",
    "an",
    "and",
    "are",
    "as",
    "be",
    "is",
    "it",
    "its",
    "of",
    "so",
    "that",
    "the",
    "there",
    "this",
}
_CHINESE = re.compile("[\u4e00-\u9fff]")
_NOT_NAMES = {
    "len",
    "str",
    "int",
    "join",
    "map",
    "np",
    "self",
    "sorted",
    "sum",
    "max",
    "min",
    "float",
    "list",
}


def wordings():
    """Each with the file that it first stands in. Blanks are named after what fills them."""
    found = {}
    for path in sorted(PACKAGE.rglob("*.py")):
        name = path.relative_to(PACKAGE).as_posix()
        if not NOT_FOR_THE_PAGE.match(name):
            for wording in _wordings_in(ast.parse(path.read_text("utf-8"))):
                found.setdefault(shape_of(wording), (wording, name))
    return found


def shape_of(wording):
    """Whatever its blanks are called, and with or without its full stop."""
    return re.sub(r"\{\w*\}", "{}", wording.removeprefix("{before}")).strip(". ")


def _wordings_in(node, beside_chinese=False):
    if _is_for_developers(node):
        return
    if isinstance(node, ast.Constant | ast.JoinedStr):
        wording = _wording(node)
        words = re.findall(r"(?<![\w{'`])[A-Za-z]{2,}(?![\w}'`])", wording)
        is_prose = len(words) > 1 and " " in wording.strip() and not _NOT_MESSAGES.match(wording)
        if is_prose and not beside_chinese and not _CHINESE.search(wording):
            yield wording
        children = [
            part.value for part in getattr(node, "values", []) if isinstance(part, ast.FormattedValue)
        ]
    else:
        children = [
            getattr(child, "value", child)
            if isinstance(child, ast.keyword) and not _is_for_developers(child)
            else child
            for child in ast.iter_child_nodes(node)
        ]
    is_pair = isinstance(node, ast.Call | ast.Tuple | ast.Dict | ast.IfExp) and any(
        _is_chinese(each) for each in children
    )
    for child in children:
        yield from _wordings_in(child, beside_chinese or is_pair)


def _is_chinese(node):
    if isinstance(node, ast.BinOp):
        return _is_chinese(node.left) or _is_chinese(node.right)
    return isinstance(node, ast.Constant | ast.JoinedStr) and bool(_CHINESE.search(_wording(node)))


def _is_for_developers(node):
    match node:
        case ast.Expr(value=ast.Constant()) | ast.Assert():
            return True
        case (
            ast.keyword(arg=name)
            | ast.Call(func=ast.Name(id=name) | ast.Attribute(attr=name))
            | ast.Assign(targets=[ast.Name(id=name)])
        ):
            return name in _FOR_DEVELOPERS
    return False


def _wording(node):
    if isinstance(node, ast.Constant):
        return node.value if isinstance(node.value, str) else ""
    parts, names = [], []
    for part in node.values:
        if isinstance(part, ast.Constant):
            parts.append(part.value)
        else:
            names.append(name := _blank_name(part.value))
            parts.append(f"{{{name}{names.count(name) if names.count(name) > 1 else ''}}}")
    return "".join(parts)


def _blank_name(expression):
    code = re.sub(r"'[^']*'|\[.*\]| (if|for|or) .*", "", ast.unparse(expression))
    names = [name for name in re.findall(r"[A-Za-z_]\w*", code) if name not in _NOT_NAMES]
    return "count" if code.startswith("len(") else names[-1].strip("_").lower() if names else "value"


def suggested_code(wording, taken):
    """Its first few words, and more until it is unlike those taken."""
    words = re.findall("[a-z][a-z0-9]*", re.sub(r"\{before\}|'s\b|--\w+", "", wording).lower())
    telling = [word for word in words if word not in _FILLERS]
    codes = ["_".join(telling[:count]) for count in range(5, 12)] if len(telling) > 1 else []
    return next(code for code in (*codes, "_".join(words), "_".join([*words, "again"])) if code not in taken)


if __name__ == "__main__":
    from windfirm.messages.catalogue import entries

    known = {shape_of(entry.wording) for entry in entries()}
    for shape, (wording, file) in wordings().items():
        if shape not in known:
            text = re.sub(r"^(?=[,;] | [a-z(])", "{before}", wording).strip(". ")
            code = suggested_code(text, {entry.code for entry in entries()})
            print(f'{code} = [{json.dumps(text, ensure_ascii=False)}, ""]  # {file}')
