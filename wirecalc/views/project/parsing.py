"""The text of a project file as a TOML document, if it is a project of a format that we know."""

import re
import tomllib

import tomlkit
from tomlkit.exceptions import TOMLKitError

from ...core.cases.record import Json
from ...core.values.errors import quoted
from ...core.values.hints import suggestion
from ...core.values.language import LANGUAGES, say
from .respelling import is_plain, respelt

FORMAT = 2  # Format 1 is the same without combinations, tables and revisions, so it opens as it is.
MOST_ENTRIES = 50_000  # A project may have this many joints, and as many shared sets.
MOST_DEPTH = 20
TABLES = ("title", "sets", "cases", "tables", "revisions")
TOO_DEEP = "is nested deeper than the limit of {most} levels."
_KEYS = ("format", "lang", *TABLES)


def parse(text: str) -> tomlkit.TOMLDocument:
    """Raises ValueError with a sentence for the user."""
    try:
        document = tomlkit.parse(text)
        top = document.unwrap()
    except (TOMLKitError, RecursionError) as error:
        line = _line_of_fault(text) or getattr(error, "line", 1)
        cause = re.sub(r" at line \d+ col \d+", "", str(error))
        raise ValueError(say("line {line} is not valid TOML: {cause}", line=line, cause=cause)) from None
    _check_format(top.get("format", FORMAT))
    _check_keys(top)
    _check_language(top.get("lang", "en"))
    check_limits(top)
    return document if is_plain(document) else tomlkit.parse(respelt(document))


def check_limits(top: Json) -> None:
    """Raises ValueError with a sentence for the user."""
    for table in ("cases", "sets"):
        if len(top.get(table, {})) > MOST_ENTRIES:
            raise ValueError(say("has more than the limit of {most} under [{key}].", most=MOST_ENTRIES, key=table))
    level: list[object] = [top]
    for _ in range(MOST_DEPTH):
        nested = (value for value in level if isinstance(value, dict | list))
        level = [one for value in nested for one in (value.values() if isinstance(value, dict) else value)]
    if level:
        raise ValueError(say(TOO_DEEP, most=MOST_DEPTH))


def _line_of_fault(text: str) -> int | None:
    """For a key that stands twice, tomlkit names a later line or none, so tomllib is asked as well."""
    try:
        tomllib.loads(text)
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        if found := re.search(r"at line (\d+)", str(error)):
            return int(found[1])
    return None


def _check_format(number: object) -> None:
    if type(number) is not int or not 1 <= number <= FORMAT:
        later = "has format {number}, and this wirecalc reads format {known}. Upgrade wirecalc. The file is untouched."
        raise ValueError(say(later, number=quoted(number), known=FORMAT))


def _check_keys(top: Json) -> None:
    for key, value in top.items():
        if key not in _KEYS:
            hint = suggestion(key, _KEYS)
            raise ValueError(say("a project has nothing called {key}.{hint}", key=quoted(key), hint=hint))
        if key in TABLES and not isinstance(value, dict):
            raise ValueError(say("{key} must be a table, as in [{key}].", key=key))


def _check_language(lang: object) -> None:
    if lang not in LANGUAGES:
        line = f"lang = {quoted(lang)}"
        raise ValueError(say("{value} is not one of {options}.", value=line, options=", ".join(LANGUAGES)))
