"""Values as they stand in a project file."""

from ...core.cases.definition import Definition
from ...core.values.bare import Value, Values
from ...core.values.combinations import Combinations
from ...core.values.inputs import Choice, Input, Series, not_given
from ...core.values.language import local
from .entries import NOT_GIVEN

UNREADABLE = object()  # This equals no value.


def read(definition: Input, typed: object) -> Value:
    """The value of what stands in the file, or None if it is not given."""
    try:
        return None if not_given(typed) else definition.read(typed)
    except ValueError:
        return UNREADABLE


def written(definition: Input, value: Value, lang: str = "en") -> object:
    """The value as it goes into the file. A number without a unit is a number there too, and the rest are texts."""
    if value is None:
        return NOT_GIVEN
    if isinstance(value, Combinations):
        return {name: written(definition, one, lang) for name, one in value.items()}
    if isinstance(definition, Choice):
        return definition.write(value)
    if definition.kind.unit or isinstance(definition, Series):
        return local(definition.write(value), lang)
    is_whole = value % 1 == 0 and abs(value) < 2**53
    return int(value) if is_whole else value


def all_written(calculation: Definition, values: Values, lang: str = "en") -> dict[str, object]:
    return {name: written(i, values[name], lang) for name, i in calculation.inputs.items() if name in values}


def shown(definition: Input, value: Value, lang: str) -> str:
    """The value for a person to read."""
    typed = written(definition, value, lang)
    if isinstance(typed, dict):
        return "; ".join(f"{name}: {one}" for name, one in typed.items())
    return "–" if value is None else typed if isinstance(typed, str) else local(str(typed), lang)
