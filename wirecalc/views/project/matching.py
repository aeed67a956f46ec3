"""Which of a project's cases each joint of a table is."""

from collections import Counter
from collections.abc import Sequence

from ...core.values.errors import InputError
from ...core.values.language import say
from ..schedule.joints import Joint, Key
from .entries import Entries
from .records import link


def keys_of_cases(entries: Entries, calculation: str) -> dict[str, Key]:
    """The whole name that each case of this calculation has in its table."""
    cases = ((name, entry) for name, entry in entries.file.table("cases").items() if isinstance(entry, dict))
    keys = ((name, tuple(link(entry)[1:])) for name, entry in cases if entry.get("calculation") == calculation)
    return {name: key for name, key in keys if key}


def names(entries: Entries, calculation: str, joints: Sequence[Joint]) -> list[str]:
    """Each joint's name in the project. A case keeps its row when it is renamed, and another storey's is another."""
    keys = keys_of_cases(entries, calculation)
    by_key = {key: name for name, key in keys.items()}
    by_mark: dict[str, list[str]] = {}
    for name, key in keys.items():
        by_mark.setdefault(key[-1], []).append(name)
    claimed = {by_key[joint.key] for joint in joints if joint.key in by_key}
    marks = Counter(joint.key[-1] for joint in joints)
    found = []
    for joint in joints:
        mark = joint.key[-1]
        namesakes = [name for name in by_mark.get(mark, []) if name not in claimed and marks[mark] == 1]
        possible = [name for name in namesakes if {*keys[name]} <= {*joint.key} or {*keys[name]} >= {*joint.key}]
        if joint.key in by_key:
            name = by_key[joint.key]
        elif len(possible) > 1:
            text = "can be {names}. Let the table say where it is."
            raise InputError({joint.name: say(text, names=", ".join(possible))})
        elif possible:
            name = possible[0]
        elif joint.name in claimed or (joint.name in keys and keys[joint.name][-1] == mark):
            name = _free(joint.whole_name, entries, claimed)
        else:
            name = joint.name
        claimed.add(name)
        found.append(name)
    return found


def _free(wanted: str, entries: Entries, claimed: set[str]) -> str:
    name = wanted
    number = 1
    while name in claimed or name in entries:
        number += 1
        name = f"{wanted} ({number})"
    return name
