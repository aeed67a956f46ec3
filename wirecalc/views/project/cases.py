"""A project's cases as sheets: calculated from their entries, and written back to them."""

from collections.abc import Collection, Hashable, Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

from ...core.cases.case import Order
from ...core.cases.definition import Definition, Typed
from ...core.cases.sheet import Sheet
from ...core.formulas.redefining import edition
from ...core.values.bare import Value, Values
from ...core.values.errors import InputError
from ...core.values.language import Message, Verbatim, say
from . import records, spelling
from .entries import FROM, OPEN, TO_CHOOSE, Entries, TypedCase, placed_in, sets_used
from .file import put

OVERRULED = (
    "Both the table and the engineer have changed `{name}`. The table's value is used, and the engineer's was {value}. "
    "Give the one that is right, or choose between them."
)


class Case(NamedTuple):
    name: str
    typed: TypedCase | None  # It is None if the entry cannot be read at all.
    sheet: Sheet | InputError

    def type_name(self) -> str:
        return self.typed.type_name() if self.typed else ""


class _Sets(NamedTuple):
    """What all the cases that use the same sets have in common."""

    values: dict[str, Value]
    problems: dict[str, str]
    types: dict[str, Values]  # These other sets could stand in the place of one of them.
    key: str  # This changes when any of the above does.


class Cases:
    """`sheets` is the project's cache, in which each sheet stands under what it was calculated from."""

    def __init__(self, entries: Entries, sheets: dict[Hashable, Sheet]) -> None:
        self.entries = entries
        self._sheets = sheets

    def sheet(self, name: str) -> Sheet:
        """Raises an InputError that names the case, if its input is bad."""
        self.entries.require(name)
        sheet = self.sheet_or_error(name)
        if isinstance(sheet, InputError):
            raise InputError(placed_in(name, sheet.problems))
        return sheet

    def sheet_or_error(self, name: str) -> Sheet | InputError:
        return self._cases([name])[0].sheet

    def by_name(self) -> list[tuple[str, Sheet | InputError]]:
        """Every case with its name, in the file's order."""
        return [(case.name, case.sheet) for case in self.each()]

    def each(self) -> list[Case]:
        """The same, with what each was calculated from."""
        return self._cases(list(self.entries))

    def store(self, name: str, sheet: Sheet) -> None:
        """Only the values that differ are written, so the rest keep their spelling, comments and sets."""
        calculation = sheet.calculation
        typed = self.entries.typed_for(name, calculation)
        if typed is None:
            self.entries.start(name, calculation)
        elif sets := self._with_other_type(typed, sheet):
            self.entries.use(name, sets)
            typed = self.entries.typed(name)
        present = typed.values() if typed else {}
        inherited = typed.inherited() if typed else {}
        for key, definition in calculation.inputs.items():
            value = sheet.given.get(key)
            if value == spelling.read(definition, present.get(key)):
                continue
            if value == spelling.read(definition, inherited.get(key)):
                self.entries.enter(name, key, None)
            else:
                self.entries.enter(name, key, spelling.written(definition, value, self.entries.file.lang))

    def unconfirmed(self, name: str, case: Case | None = None) -> list[str]:
        """The inputs that came from an example, and that the user has neither changed nor confirmed.

        Give the `case` if it is at hand, and it is not read again.
        """
        entry = case.typed.entry if case and case.typed else self.entries.file.table("cases").get(name)
        if not isinstance(entry, dict):
            return []
        if isinstance(entry.get("unconfirmed"), list):
            return [str(key) for key in entry["unconfirmed"]]
        if FROM in entry:
            return []
        sheet = case.sheet if case else self.sheet_or_error(name)
        if isinstance(sheet, Sheet):
            for names, values in _examples(sheet.calculation):
                if values == sheet.given:
                    return list(names)
        return []

    def confirm(self, name: str, keys: Collection[str]) -> None:
        """From now on, these inputs count as the user's own."""
        if unconfirmed := self.unconfirmed(name):
            put(self.entries.case_called(name), "unconfirmed", [key for key in unconfirmed if key not in keys])

    def _cases(self, names: Sequence[str]) -> list[Case]:
        """Those that are not in the cache are calculated together."""
        cases = {}
        waiting = []
        orders = {}
        with self.entries.with_fixed_sets():
            for name in names:
                typed = None
                try:
                    typed = self.entries.typed(name)
                    sets = self._sets_of(typed)
                    doubts = list(self._doubts(typed))
                except InputError as error:
                    cases[name] = Case(name, typed, error)
                    continue
                key = (typed.calculation, edition(), sets.key, repr([typed.own, doubts]))
                waiting.append((name, typed, key))
                if key not in self._sheets and key not in orders:
                    orders[key] = _order(typed, sets, doubts)
        new = dict(zip(orders, Sheet.of_each(list(orders.values())), strict=True))
        for name, typed, key in waiting:
            cases[name] = Case(name, typed, new[key] if key in new else self._sheets[key])
        self._remember({key: cases[name].sheet for name, _, key in waiting})
        return [cases[name] for name in names]

    def _remember(self, used: Mapping[Hashable, Sheet | InputError]) -> None:
        """Each keystroke in the form leaves sheets behind, so those that were used longest ago are forgotten."""
        for key, sheet in used.items():
            self._sheets.pop(key, None)
            if isinstance(sheet, Sheet):
                self._sheets[key] = sheet
        surplus = len(self._sheets) - (2 * len(self.entries) + 100)
        for key in list(islice(self._sheets, max(surplus, 0))):
            del self._sheets[key]

    def _sets_of(self, typed: TypedCase) -> _Sets:
        def read() -> _Sets:
            inherited = typed.inherited()
            types = {other: values for _, other, values in self._other_types(typed)}
            return _Sets(*typed.calculation.read(inherited), types, repr([inherited, types]))

        return self.entries.once(("read", typed.calculation, *map(str, sets_used(typed.entry))), read)

    def _doubts(self, typed: TypedCase) -> Iterator[Message]:
        """What was left open when the case came from its table."""
        entry = typed.entry
        if asked := entry.get(OPEN):
            table, *_ = records.link(entry) or [""]
            for about in asked if isinstance(asked, list) else [asked]:
                yield records.question(self.entries.file, table, str(about))
        overruled = entry.get(TO_CHOOSE, {})
        for name, value in overruled.items() if isinstance(overruled, dict) else [(TO_CHOOSE, overruled)]:
            text = "; ".join(f"{key}: {one}" for key, one in value.items()) if isinstance(value, dict) else str(value)
            said = say(OVERRULED, name="type" if name == "use" else name, value=Verbatim(text))
            yield Message(said.template, said.fields, name)

    def _other_types(self, typed: TypedCase) -> Iterator[tuple[str, str, Values]]:
        """Each set that the case uses, with every other that could stand in its place and that one's values."""
        used = typed.sets()
        types = self.entries.types(typed.calculation) if used else {}
        for name in used:
            from_others = {key for key, shared in typed.shared.items() if shared.set_name != name}
            for other, values in types.items():
                covers_it = name in types and values.keys() >= types[name].keys()
                if other not in used and covers_it and from_others.isdisjoint(values):
                    yield name, other, values

    def _with_other_type(self, typed: TypedCase, sheet: Sheet) -> list[str]:
        """The case's sets, if the sheet has changed to just the values of another type. So a remedy keeps it linked."""
        present, _ = typed.calculation.read(typed.values())
        types = self.entries.types(typed.calculation)

        def has(given: Values, values: Values) -> bool:
            return all(given.get(key) == value for key, value in values.items())

        for name, other, values in self._other_types(typed):
            is_unchanged = has(sheet.given, types[name]) and types[name].keys() == values.keys()
            if has(sheet.given, values) and not has(present, values) and not is_unchanged:
                return [other if used == name else used for used in sets_used(typed.entry)]
        return []


def _order(typed: TypedCase, sets: _Sets, doubts: Sequence[Message]) -> Order:
    """A set's values are not read again, unless one is bad and must be named among the case's own."""
    followed = frozenset(typed.followed())
    own, problems = typed.calculation.read(typed.values() if sets.problems else typed.own)
    given = {name: value for name, value in sets.values.items() if name in followed} | own
    return Order(typed.calculation, given, problems, doubts, followed, sets.types)


@lru_cache(maxsize=64)
def _examples(calculation: Definition) -> list[tuple[Typed, Values]]:
    """Each example as it is written, and as it is read."""
    return [(example, calculation.read(example)[0]) for example in calculation.examples.values()]
