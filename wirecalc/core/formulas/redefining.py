"""An edited formula must never run as its old self."""

import linecache
from collections.abc import Callable, Hashable
from pathlib import Path
from tokenize import open as open_source

# For each place in a file, these are the objects that were defined there, each with the version that it now is.
_versions: dict[Hashable, list[tuple[object, object]]] = {}
_seen: set[tuple[str, str]] = set()

# A calculation's plans hold the formulas that they were written with, so each calculation adds a way to forget them.
forget_plans: list[Callable[[], None]] = []
_edition = object()


def edition() -> object:
    """It is another one after each edit, so that a cache of sheets can tell which are old."""
    return _edition


def source_of(function: Callable[..., object]) -> str:
    """The text of its file. It is read from the disk where it can be, because linecache keeps a file's old text."""
    name = function.__code__.co_filename
    if Path(name).is_file():
        with open_source(name) as file:
            return file.read()
    return "".join(linecache.getlines(name, function.__globals__))


def succeed(new: object, function: Callable[..., object], which: Hashable, version: object) -> None:
    """Turn what was defined at the same place before a reload into `new`, as other files may have imported it.

    `which` tells apart functions of one name in one file, and `version` changes whenever the definition may have.
    """
    global _edition
    name = (function.__module__, function.__qualname__)
    is_local = "<locals>" in function.__qualname__  # Each call of the enclosing function makes one of its own.
    if name in _seen:
        if not is_local:
            _edition = object()
        for forget in forget_plans:
            forget()
    _seen.add(name)
    if is_local:
        return
    place = (function.__code__.co_filename, *name, which)
    earlier = _versions.get(place, [])
    for old, its_version in earlier:
        if its_version != version:
            old.__dict__ = new.__dict__
    _versions[place] = [*((old, version) for old, _ in earlier), (new, version)]
