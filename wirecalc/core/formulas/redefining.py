"""An edited formula must never run as its old self."""

import linecache
from collections.abc import Callable, Hashable
from pathlib import Path
from tokenize import open as open_source
from typing import Any

_versions: dict[Hashable, list[tuple[Any, object]]] = {}
_seen: set[tuple[str, str]] = set()
forget_plans: list[Callable[[], None]] = []  # a calculation's plans hold the formulas that they were written with


def source_of(function: Callable[..., Any]) -> str:
    """From the file itself where there is one, because linecache keeps a file's old text."""
    name = function.__code__.co_filename
    if Path(name).is_file():
        with open_source(name) as file:
            return file.read()
    return "".join(linecache.getlines(name, function.__globals__))


def succeed(new: Any, function: Callable[..., Any], which: Hashable, version: object) -> None:
    """After a reload, what was imported by name from the old file becomes its successor too."""
    if (name := (function.__module__, function.__qualname__)) in _seen:
        for forget in forget_plans:
            forget()
    _seen.add(name)
    if "<locals>" not in function.__qualname__:
        earlier = _versions.setdefault((function.__code__.co_filename, *name, which), [])
        for old, its_version in earlier:
            if its_version != version:
                old.__dict__ = new.__dict__
        earlier[:] = [(old, version) for old, _ in (*earlier, (new, version))]
