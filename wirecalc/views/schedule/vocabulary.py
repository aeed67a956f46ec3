"""The everyday headings of lang/headings.toml."""

import re
import tomllib
from functools import cache
from importlib.resources import files
from typing import Any

from ...core.cases.calculation import Calculation


def role(heading: str) -> tuple[str, int]:
    """What a column of this heading is, or "", and the heading's place among those of its role."""
    return _roles().get(_plain(heading), ("", 0))


def title_field(label: str) -> str:
    """The field of the title block that this label stands before, or ""."""
    plain = _plain(label)
    return next((field for field, labels in _data()["title"].items() if plain in map(_plain, labels)), "")


def inputs(heading: str, calculation: Calculation) -> list[str]:
    method, _, _ = calculation.name.partition(".")
    return [name for name in _inputs(method).get(_plain(heading), []) if name in calculation.inputs]


def _plain(text: str) -> str:
    return re.sub(r"[\s.:_-]", "", text).lower()


@cache
def _data() -> dict[str, Any]:
    return tomllib.loads((files("wirecalc") / "lang" / "headings.toml").read_text(encoding="utf-8"))


@cache
def _roles() -> dict[str, tuple[str, int]]:
    roles = _data()["roles"].items()
    return {_plain(heading): (name, place) for name, headings in roles for place, heading in enumerate(headings)}


@cache
def _inputs(method: str) -> dict[str, list[str]]:
    found: dict[str, list[str]] = {}
    for name, headings in _data()["inputs"].get(method, {}).items():
        for heading in set(map(_plain, headings)):
            found.setdefault(heading, []).append(name)
    return found
