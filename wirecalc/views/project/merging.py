"""Merges three: a joint as its table had it, as the table has it now, and as the engineer has it."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from ...core.values.bare import Value, Values
from ...core.values.combinations import Combinations


@dataclass
class Merged:
    values: dict[str, Value] = field(default_factory=dict)  # None means not given.
    kept: list[str] = field(default_factory=list)  # The engineer has changed these, and the table has not.
    overruled: dict[str, Value] = field(default_factory=dict)  # Both have changed these. They are the engineer's.


def merge(names: Iterable[str], was: Values, now: Values, mine: Values) -> Merged:
    merged = Merged()
    for name in names:
        three: tuple[Value, Value, Value] = (was.get(name), now.get(name), mine.get(name))
        if all(isinstance(value, Combinations) for value in three):
            each = merge({**three[1], **three[2]}, *three)
            value: Value = _without_removed(each.values, three)
            is_kept = bool(each.kept)
            is_overruled = bool(each.overruled)
            own: Value = _without_removed(each.values | each.overruled, three)
        else:
            old, new, own = three
            is_kept = new == old and own != old
            is_overruled = new != old and own not in (old, new)
            value = own if new == old else new
        merged.values[name] = value
        if is_kept:
            merged.kept.append(name)
        if is_overruled:
            merged.overruled[name] = own
    return merged


def _without_removed(values: Values, three: tuple[Value, Value, Value]) -> Combinations:
    """A combination without a value stays only where the table itself has it so."""
    _, now, _ = three
    return Combinations({name: one for name, one in values.items() if one is not None or now.get(name, 0) is None})
