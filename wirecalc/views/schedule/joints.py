"""Gathers a table's rows into joints, each with its name, its values and its combinations."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from ...core.values.bare import Value
from ...core.values.combinations import Combinations
from .cells import Row
from .reading import Reading
from .rows import Line

Key = tuple[str, ...]  # This is a joint's whole name: its group, its places and last its own mark.


@dataclass(eq=False)
class Joint:
    key: Key
    lines: list[Line]
    type: str
    built: dict[int, Value]  # These are its values that are no loads, by column.
    name: str = ""
    combinations: list[str] = field(default_factory=list)  # Each line has one, which is "" if it needs no name.
    apart_from: list["Joint"] = field(default_factory=list)  # These have the same whole name, and are other joints.

    @property
    def rows(self) -> list[Row]:
        return [line.row for line in self.lines]

    @property
    def whole_name(self) -> str:
        return " ".join(filter(None, self.key))


def gather(table: Reading, lines: Iterable[Line]) -> list[Joint]:
    """Rows are one joint only in a table with a combination column, and only if their whole name agrees."""
    joints: list[Joint] = []
    by_key: dict[Key, list[Joint]] = {}
    has_combinations = table.naming.combination is not None
    places = [""] * len(table.naming.places)
    key: Key = ()
    for line in lines:
        # A storey is often written only where it changes.
        places = [table.text(line.row, i) or above for i, above in zip(table.naming.places, places, strict=True)]
        continues = has_combinations and not line.name and list(key[1:-1]) == places and bool(key)
        key = key if continues else (line.group, *places, line.name)
        built = {index: value for index, value in line.entry.values.items() if index not in table.loads}
        own = Joint(key, [line], table.text(line.row, table.naming.type), built)
        namesakes = by_key.setdefault(tuple(map(str.casefold, key)), [])
        if has_combinations and (same := next((one for one in reversed(namesakes) if _agree(one, own)), None)):
            same.lines.append(line)
            same.built |= built
            same.type = same.type or own.type
        else:
            namesakes.append(own)
            own.apart_from = namesakes
            joints.append(own)
    for joint in joints:
        joint.apart_from = [other for other in joint.apart_from[:10] if other is not joint]
        joint.combinations = _combination_names(table, joint.lines)
    _name(table, joints)
    return joints


def values(table: Reading, joint: Joint) -> dict[str, Value]:
    """What the joint's own cells give."""
    found = {table.by_index[index].definition.name: value for index, value in joint.built.items()}
    columns = [table.by_index[index] for index in sorted(table.loads)]
    labels = list(dict.fromkeys(column.combination for column in columns if column.combination))
    if not labels and not joint.combinations[0]:
        entry = joint.lines[0].entry
        return found | {
            column.definition.name: entry.values[column.index] for column in columns if column.index in entry.values
        }
    names = {column.definition.name: 1.0 for column in columns}
    plan = table.calculation.plan({**table.common, **found, **names}, {}) if labels else None
    separate = plan.separate if plan else set()
    loads: dict[str, Combinations] = {}
    for line, row_name in zip(joint.lines, joint.combinations, strict=True):
        for column in columns:
            name = column.definition.name
            value = line.entry.values.get(column.index, table.common.get(name))
            # A load with one column acts in each column of the other loads of its limit state.
            alike = (one for one in columns if (one.definition.name in separate) == (name in separate))
            others = [one.combination for one in alike if one.combination] if labels else []
            for label in [column.combination] if column.combination else others or [""]:
                loads.setdefault(name, Combinations())[", ".join(filter(None, (row_name, label)))] = value
    acting = {name: load for name, load in loads.items() if any(value is not None for value in load.values())}
    used = {combination for load in acting.values() for combination, value in load.items() if value is not None}
    return found | {
        name: load[""] if list(load) == [""] else Combinations({one: load[one] for one in load if one in used})
        for name, load in acting.items()
    }


def _agree(joint: Joint, other: Joint) -> bool:
    """An empty cell agrees with anything."""
    has_other_type = joint.type and other.type and joint.type != other.type
    return not has_other_type and all(joint.built.get(index, value) == value for index, value in other.built.items())


def _combination_names(table: Reading, lines: Sequence[Line]) -> list[str]:
    names = [table.text(line.row, table.naming.combination) for line in lines]
    if len(names) == 1:
        return names
    return numbered(name or str(place) for place, name in enumerate(names, 1))


def _name(table: Reading, joints: Sequence[Joint]) -> None:
    """The mark alone is the name, unless one stands in several places. Without a mark, the row's number does."""
    keys = {joint.key for joint in joints if joint.key[-1]}
    needs_places = len({key[-1] for key in keys}) < len(keys)
    needs_groups = len({key[1:] for key in keys}) < len(keys)
    wanted = []
    for joint in joints:
        if not joint.key[-1]:
            joint.key = (*joint.key[:-1], str(table.layout.place(joint.lines[0].row[0])).capitalize())
        parts = joint.key if needs_groups else joint.key[1:] if needs_places else joint.key[-1:]
        wanted.append(" ".join(filter(None, parts)))
    for joint, was, name in zip(joints, wanted, numbered(wanted), strict=True):
        joint.name = name
        joint.key = (*filter(None, joint.key[:-1]), joint.key[-1] + name.removeprefix(was))


def numbered(names: Iterable[str]) -> list[str]:
    """The names, with (2), (3) and so on behind those that have stood before."""
    found: dict[str, None] = {}
    counts: Counter[str] = Counter()
    for wanted in names:
        name = wanted
        while name in found:
            counts[wanted] += 1
            name = f"{wanted} ({counts[wanted] + 1})"
        found[name] = None
    return list(found)
