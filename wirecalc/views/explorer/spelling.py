"""A value as a field shows it."""

from ...core.values.inputs import Choice, Input, not_given
from ...core.values.language import local
from ...core.values.numerals import decimal_mark


def shown(definition: Input, typed: object, lang: str) -> str:
    """The value as it was typed, without the unit that stands beside the field."""
    if isinstance(definition, Choice):
        try:
            return definition.read(typed)
        except ValueError:
            return ""
    if not_given(typed):
        return ""
    if isinstance(typed, str):
        text = local(typed, lang) if decimal_mark(typed) == "." and "," not in typed else typed
    elif isinstance(typed, dict):
        return "; ".join(f"{name}: {one}" for name, one in typed.items())
    elif isinstance(typed, list):
        text = local("; ".join(map(str, typed)), lang)
    else:
        text = local(str(typed), lang)
    if definition.kind.unit == "°":
        return text.removesuffix("°").strip()
    return text.removesuffix(f" {definition.kind.unit}")
