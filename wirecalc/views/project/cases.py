"""A project's cases as sheets: calculated from their entries, and written back to them."""

from collections.abc import Collection

from ...core.cases.sheet import Sheet
from ...core.values.bare import Value
from ...core.values.errors import InputError
from ...core.values.inputs import Choice, Input, Series, not_given
from ...core.values.language import local
from .entries import NOT_GIVEN, Entries, placed_in
from .file import put

_UNREADABLE = object()  # This equals no value.


class Cases:
    """`sheets` is the project's cache, in which each sheet stands under what it was calculated from."""

    def __init__(self, entries: Entries, sheets: dict[str, Sheet]) -> None:
        self.entries = entries
        self._sheets = sheets

    def sheet(self, name: str) -> Sheet:
        """Raises an InputError that names the case, if its input is bad."""
        self.entries.require(name)
        try:
            return self._calculate(name)
        except InputError as error:
            raise InputError(placed_in(name, error.problems)) from None

    def sheet_or_error(self, name: str) -> Sheet | InputError:
        try:
            return self._calculate(name)
        except InputError as error:
            return error

    def by_name(self) -> list[tuple[str, Sheet | InputError]]:
        """Every case with its name, in the file's order."""
        return [(name, self.sheet_or_error(name)) for name in self.entries]

    def store(self, name: str, sheet: Sheet) -> None:
        """Only the values that differ are written, so the rest keep their spelling, comments and sets."""
        calculation = sheet.calculation
        typed = self.entries.typed_for(name, calculation)
        if typed is None:
            self.entries.start(name, calculation)
        present = typed.values() if typed else {}
        inherited = typed.inherited() if typed else {}
        for key, definition in calculation.inputs.items():
            value = sheet.given.get(key)
            if value == _read(definition, present.get(key)):
                continue
            if value == _read(definition, inherited.get(key)):
                self.entries.enter(name, key, None)
            else:
                self.entries.enter(name, key, _written(definition, value, self.entries.file.lang))

    def unconfirmed(self, name: str) -> list[str]:
        """The inputs that came from an example, and that the user has neither changed nor confirmed."""
        entry = self.entries.file.table("cases").get(name)
        if isinstance(entry, dict) and isinstance(entry.get("unconfirmed"), list):
            return [str(key) for key in entry["unconfirmed"]]
        case = self.sheet_or_error(name)
        if isinstance(case, Sheet):
            for example in case.calculation.examples.values():
                values, _ = case.calculation.read(example)
                if values == case.given:
                    return list(example)
        return []

    def confirm(self, name: str, keys: Collection[str]) -> None:
        """From now on, these inputs count as the user's own."""
        if unconfirmed := self.unconfirmed(name):
            put(self.entries.case_called(name), "unconfirmed", [key for key in unconfirmed if key not in keys])

    def _calculate(self, name: str) -> Sheet:
        typed = self.entries.typed(name)
        inputs = typed.values()
        inherited = typed.followed()
        key = repr([id(typed.calculation), inputs, list(inherited)])
        if key not in self._sheets:
            if len(self._sheets) > 2 * len(self.entries) + 100:  # Each keystroke in the form leaves a sheet behind.
                self._sheets.clear()
            self._sheets[key] = Sheet.of(typed.calculation, *typed.calculation.read(inputs), inherited=inherited)
        return self._sheets[key]


def _read(definition: Input, typed: object) -> Value:
    """The value of what stands in the file, or None if it is not given."""
    try:
        return None if not_given(typed) else definition.read(typed)
    except ValueError:
        return _UNREADABLE


def _written(definition: Input, value: Value, lang: str) -> str | float:
    """The value as it goes into the file. A number without a unit is a number there too, and the rest are texts."""
    if value is None:
        return NOT_GIVEN
    if isinstance(definition, Choice):
        return definition.write(value)
    if definition.kind.unit or isinstance(definition, Series):
        return local(definition.write(value), lang)
    is_whole = value % 1 == 0 and abs(value) < 2**53
    return int(value) if is_whole else value
