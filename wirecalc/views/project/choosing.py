"""What is left to a person after a revised table: to choose between two values, and to accept a new name."""

from ...core.values.errors import InputError, quoted
from ...core.values.language import say
from . import records, spelling
from .cases import Cases
from .entries import FROM, OPEN, TO_CHOOSE, sets_used

SIDES = ("table", "own")


def choose(cases: Cases, name: str, side: str) -> None:
    if side not in SIDES:
        raise InputError(
            {"side": say("{value} is not one of {options}.", value=quoted(side), options=", ".join(SIDES))}
        )
    entries = cases.entries
    typed = entries.typed(name)
    overruled = typed.entry.get(TO_CHOOSE)
    if not isinstance(overruled, dict):
        raise InputError({name: say("has nothing to choose between.")})
    if side == "own":
        if "use" in overruled:
            types = entries.types(typed.calculation)
            own_type = types.get(overruled["use"], {})
            others = [used for used in sets_used(typed.entry) if own_type.keys().isdisjoint(types.get(used, {}))]
            entries.use(name, [overruled["use"], *others] if own_type else others)
        for key, value in overruled.items():
            if key != "use":
                is_taken_away = value == "-" and key not in entries.typed(name).shared
                entries.enter(name, key, None if is_taken_away else value)
    entries.note(name, TO_CHOOSE, {})


def is_renamed_in_table(cases: Cases, old: str, new: str) -> bool:
    """Whether the table has lost the one joint, and has the other."""
    entries = cases.entries
    if old == new or old not in entries or new not in entries:
        return False
    links = [records.link(entry) if isinstance(entry := entries.case_called(name), dict) else [] for name in (old, new)]
    record = records.read_all(entries.file).get(links[0][0]) if all(links) and links[0][0] == links[1][0] else None
    if record is None:
        return False
    was, now = (record.joints.get(tuple(link[1:]), {}) for link in links)
    return bool(was.get("gone") and now and not now.get("gone"))


def take_over(cases: Cases, old: str, new: str) -> None:
    """The old joint takes the new one's name and row. It keeps the engineer's changes where the two rows agree."""
    entries = cases.entries
    before = entries.typed(old)
    after = entries.typed(new)
    calculation = before.calculation
    record = records.read_all(entries.file)[records.link(after.entry)[0]]
    was, now = (record.joints[tuple(records.link(typed.entry)[1:])] for typed in (before, after))
    if was.get("type") != now.get("type"):
        entries.use(old, sets_used(after.entry))
    overruled = {}
    for key, definition in calculation.inputs.items():
        had = spelling.read(definition, was["inputs"].get(key))
        if had != spelling.read(definition, now["inputs"].get(key)):
            if key in before.own and spelling.read(definition, before.own[key]) != had:
                overruled[key] = before.own[key]
            entries.enter(old, key, after.own.get(key))
    for key, value in ((FROM, after.entry[FROM]), (OPEN, after.entry.get(OPEN)), (TO_CHOOSE, overruled)):
        entries.note(old, key, value)
    entries.delete(new)
    entries.rename(old, new)
