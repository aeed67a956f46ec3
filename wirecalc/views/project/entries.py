"""The entries of a project's cases and sets, read and edited as they were typed. Nothing is calculated here."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any, NamedTuple, TypeVar

from ... import catalogue
from ...core.cases.calculation import Calculation
from ...core.cases.definition import Definition
from ...core.cases.sheet import UnknownName
from ...core.values.bare import Value
from ...core.values.errors import InputError, quoted
from ...core.values.hints import suggestion
from ...core.values.language import joined, say
from .file import File, Toml, inline, put

Found = TypeVar("Found")

NOT_GIVEN = "-"  # In a case, this takes away an input that a set would give.

# No input can have these names, so they take none away from a file of format 1.
FROM = "from"  # This has the table that the case came from, and its whole name there.
OPEN = "open questions"  # These are that table's questions which concern the case.
TO_CHOOSE = "to choose"  # These are the engineer's values that a revised table has overruled.
WAS_CALLED = "was called"  # This is its name in the last issued revision.
_OWN_KEYS = ("calculation", "use", "unconfirmed", FROM, OPEN, TO_CHOOSE, WAS_CALLED)  # Every other key is an input.


class Shared(NamedTuple):
    """A value that a set gives."""

    value: object
    set_name: str


class TypedCase(NamedTuple):
    """A case's own values and those of its sets, as they were typed, under the names of their inputs."""

    calculation: Calculation
    own: dict[str, object]
    shared: dict[str, Shared]
    entry: Mapping[str, Toml]

    def inherited(self) -> dict[str, object]:
        """What its sets give."""
        return {key: shared.value for key, shared in self.shared.items()}

    def values(self) -> dict[str, object]:
        """What it is calculated from. Its own values come before those of its sets."""
        return self.inherited() | self.own

    def sets(self) -> list[str]:
        """The names of the sets that give it something."""
        return list(dict.fromkeys(shared.set_name for shared in self.shared.values()))

    def type_name(self) -> str:
        """The set that gives it most, or ""."""
        counts = Counter(shared.set_name for shared in self.shared.values())
        return max(counts, key=lambda name: counts[name], default="")

    def followed(self) -> dict[str, str]:
        """The name of the set, for each input that takes its value from one."""
        return {key: shared.set_name for key, shared in self.shared.items() if key not in self.own}


class Entries:
    """It iterates over the names of the cases."""

    def __init__(self, file: File) -> None:
        self.file = file
        self._known: dict[object, Any] | None = None  # What was found about the sets is kept here while they stay.

    @contextmanager
    def with_fixed_sets(self) -> Iterator[None]:
        """No set changes inside, so each is read once for all the cases."""
        outside = self._known
        self._known = {} if outside is None else outside
        try:
            yield
        finally:
            self._known = outside

    def once(self, key: Hashable, find: Callable[[], Found]) -> Found:
        """Something that follows from the sets. It is found only once while they are fixed."""
        if self._known is None:
            return find()
        if key not in self._known:
            self._known[key] = find()
        return self._known[key]

    def __iter__(self) -> Iterator[str]:
        return iter(list(self.file.table("cases")))

    def __len__(self) -> int:
        return len(self.file.table("cases"))

    def __contains__(self, name: object) -> bool:
        return isinstance(name, str) and name in self.file.table("cases")

    def require(self, name: str) -> None:
        """Raises UnknownName unless there is such a case."""
        if name not in self:
            hint = suggestion(str(name), self)
            raise UnknownName({str(name): say("the project has no such case.{hint}", hint=hint)})

    def case_called(self, name: str) -> Toml:
        self.require(name)
        return self.file.table("cases")[name]

    def set_called(self, name: str) -> Toml:
        sets = self.file.table("sets")
        if not isinstance(sets.get(name), dict):
            hint = suggestion(name, sets)
            raise InputError({"use": say("there is no set called {name}.{hint}", name=quoted(name), hint=hint)})
        return sets[name]

    def typed(self, name: str) -> TypedCase:
        """Raises InputError if the case names a calculation, an input or a set that does not exist."""
        entry = self.case_called(name)
        if hasattr(entry, "unwrap"):
            entry = entry.unwrap()
        if not isinstance(entry, dict) or not isinstance(entry.get("calculation"), str):
            raise InputError({"calculation": say('is missing. Write it as calculation = "bulletin.wall".')})
        calculation = catalogue.find(entry["calculation"])
        own, problems = calculation.named({key: value for key, value in entry.items() if key not in _OWN_KEYS})
        if problems:
            raise InputError(problems)
        return TypedCase(calculation, own, self.shared(calculation, sets_used(entry)), entry)

    def typed_for(self, name: str, calculation: Definition) -> TypedCase | None:
        """The same, or None unless it is a readable case of this calculation."""
        if name not in self:  # This is asked first, because `typed` would search every name for a hint.
            return None
        try:
            typed = self.typed(name)
        except InputError:
            return None
        return typed if typed.calculation.name == calculation.name else None

    def shared(self, calculation: Calculation, sets: Sequence[object]) -> dict[str, Shared]:
        """What the sets of these names give together. No two may give the same input."""
        return self.once(("shared", calculation, *map(str, sets)), lambda: self._shared(calculation, sets))

    def types(self, calculation: Calculation) -> dict[str, dict[str, Value]]:
        """The values of each set that can be read for this calculation."""
        return self.once(("types", calculation), lambda: self._types(calculation))

    def _types(self, calculation: Calculation) -> dict[str, dict[str, Value]]:
        names = (name for name, entry in self.file.table("sets").items() if isinstance(entry, dict))
        read = ((name, *calculation.read(self.set_called(name).unwrap())) for name in names)
        return {name: values for name, values, problems in read if values and not problems}

    def _shared(self, calculation: Calculation, sets: Sequence[object]) -> dict[str, Shared]:
        shared: dict[str, Shared] = {}
        problems: dict[str, str] = {}
        for name in dict.fromkeys(map(str, sets)):
            values, unknown = calculation.named(self.set_called(name).unwrap())
            problems |= placed_in(name, unknown)
            for key in values.keys() & shared.keys():
                first = shared[key].set_name
                problems[key] = say("is given by both {one} and {other}.", one=quoted(first), other=quoted(name))
            shared |= {key: Shared(value, name) for key, value in values.items()}
        if problems:
            raise InputError(problems)
        return shared

    def start(self, name: str, calculation: Definition, content: Mapping[str, object] | None = None) -> None:
        """Make a case, in the place of any of that name."""
        cases = self.file.table("cases", make=True)
        if name not in self:
            self._check_new_name(name)
        cases[name] = {"calculation": calculation.name} | {key: inline(value) for key, value in (content or {}).items()}

    def enter(self, name: str, key: str, value: object, *, in_set: str = "") -> None:
        """Set one input of a case, or of one of its sets, under the spelling that it has there. None removes it."""
        case = self.case_called(name)
        calculation = catalogue.find(str(case["calculation"]))
        entry = self.set_called(in_set) if in_set else case
        names = (written for written in entry if written not in _OWN_KEYS)
        spelling = next((one for one in names if calculation.meant(one, entry[one]) == [key]), key)
        if spelling in entry and calculation.meant(spelling, entry[spelling]) != [key] and spelling == key:
            (other,) = calculation.meant(spelling, entry[spelling])  # A line load stands under V_Ed.
            put(entry, other, entry.pop(spelling))
        if not in_set:
            self.chosen(name, key)
        if value is None:
            entry.pop(spelling, None)
        else:
            put(entry, spelling, value)

    def chosen(self, name: str, key: str) -> None:
        """Nothing is left to choose about this input, or about "use"."""
        case = self.case_called(name)
        if isinstance(case.get(TO_CHOOSE), dict) and key in case[TO_CHOOSE]:
            left = {other: value for other, value in case[TO_CHOOSE].unwrap().items() if other != key}
            self.note(name, TO_CHOOSE, left)

    def note(self, name: str, key: str, value: object) -> None:
        """Set one of a case's keys that is no input. An empty value removes it."""
        case = self.case_called(name)
        if not value:
            case.pop(key, None)
        elif case.get(key) != value:
            put(case, key, value)

    def use(self, name: str, sets: Sequence[str]) -> None:
        """A set that is new to the case replaces its own values. Those of a set that it leaves become its own."""
        calculation, own, before, _ = self.typed(name)
        self.chosen(name, "use")
        after = self.shared(calculation, sets)
        put(self.case_called(name), "use", list(sets))
        for key in calculation.inputs:
            if key in after and after[key] != before.get(key):
                self.enter(name, key, None)
            elif key in before and key not in after and key not in own:
                self.enter(name, key, before[key].value)
        if not sets:
            del self.case_called(name)["use"]

    def rename(self, old: str, new: str) -> None:
        self.require(old)
        if new != old:
            self._check_new_name(new)
            if self.file.table("revisions") and isinstance(case := self.case_called(old), dict):
                first_name = case.get(WAS_CALLED, old)
                self.note(old, WAS_CALLED, "" if first_name == new else first_name)
            self.file.rename("cases", old, new)

    def duplicate(self, old: str, new: str) -> None:
        copy = self.case_called(old).unwrap()
        self._check_new_name(new)
        if isinstance(copy, dict):  # The copy is no row of a table, but it rests on the same open questions.
            link = {FROM: copy[FROM][:1]} if isinstance(copy.get(FROM), list) else {}
            copy = {key: inline(value) for key, value in (copy | link).items() if key != WAS_CALLED}
        self.file.table("cases")[new] = copy

    def delete(self, name: str) -> None:
        self.require(name)
        self.file.delete("cases", name)

    def _check_new_name(self, name: str) -> None:
        if not isinstance(name, str) or not name.strip() or _has_surrogate(name):
            raise InputError({quoted(ascii(name)): say("a case needs a name.")})
        if name in self:
            raise InputError({name: say("is in the project already.")})


def sets_used(entry: Toml) -> list[str]:
    """What a case has under `use`, where one name may stand without a list."""
    used = entry.get("use", [])
    return used if isinstance(used, list) else [used]


def placed_in(name: str, problems: dict[str, str]) -> dict[str, str]:
    """The problems, each with the name of its case or set in front."""
    return {joined([name, key], ", "): text for key, text in problems.items()}


def _has_surrogate(text: str) -> bool:
    """Such a text cannot be saved as UTF-8."""
    return any(0xD800 <= ord(letter) < 0xE000 for letter in text)
