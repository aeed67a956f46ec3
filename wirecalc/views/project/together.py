"""Two people have changed one project file. Where they have changed different things, both changes are kept."""

import json
from copy import deepcopy
from typing import Any

import tomlkit

from ...core.cases.record import Json
from .parsing import TABLES, parse

Place = tuple[str, ...]  # This is a key at the top, or a table and one of its entries.


class Clash(ValueError):
    """Both have changed what its arguments name."""


def merged(before: str, ours: str, theirs: str) -> str | None:
    """Their text with our changes in it. Raises Clash, or returns None if their text is no project to build on."""
    if not theirs.strip():  # That is a failed synchronisation, and not a wish to delete everything.
        return None
    try:
        old, own, other = (parse(text) for text in (before, ours, theirs))
    except ValueError:
        return None
    was, mine, yours = (_entries(document.unwrap()) for document in (old, own, other))
    changed_here = _changed(was, mine)
    changed_there = _changed(was, yours)
    differing = _changed(mine, yours)
    here, there = changed_here & differing, changed_there & differing
    if both := _concerned(here, was, mine, yours) & _concerned(there, was, mine, yours):
        raise Clash(*sorted(place[-1] for place in both))
    for place in (place for place in dict.fromkeys([*was, *mine]) if place in here):
        _carry_over(place, own, other)
    text = other.as_string()
    expected = {place: value for place, value in yours.items() if place not in here}
    expected |= {place: mine[place] for place in here if place in mine}
    return None if _changed(expected, _entries(parse(text).unwrap())) else text


def _entries(top: Json) -> dict[Place, object]:
    entries: dict[Place, object] = {(key,): value for key, value in top.items() if key not in TABLES}
    return entries | {(table, name): entry for table in TABLES for name, entry in top.get(table, {}).items()}


def _changed(old: dict[Place, object], new: dict[Place, object]) -> set[Place]:
    def written(entry: object) -> str:
        return json.dumps(entry, sort_keys=True, default=str)

    return {place for place in old.keys() | new.keys() if written(old.get(place)) != written(new.get(place))}


def _concerned(changes: set[Place], *versions: dict[Place, object]) -> set[Place]:
    """To change a shared set is to change every joint that uses it. The revisions have one order, so they are one."""
    sets = {place[1] for place in changes if place[0] == "sets"}
    concerned = {place[:1] if place[0] == "revisions" else place for place in changes}
    for version in versions:
        for place, entry in version.items():
            used = entry.get("use", []) if place[0] == "cases" and isinstance(entry, dict) else []
            if sets & set(map(str, used if isinstance(used, list) else [used])):
                concerned.add(place)
    return concerned


def _carry_over(place: Place, own: tomlkit.TOMLDocument, other: tomlkit.TOMLDocument) -> None:
    source: Any = own
    target: Any = other
    if len(place) == 2:
        if place[0] not in other:
            other[place[0]] = tomlkit.table(is_super_table=place[0] != "title")
        source, target = own.get(place[0], {}), other.get(place[0])
    name = place[-1]
    if name in source:
        target[name] = deepcopy(source[name])
    else:
        del target[name]
