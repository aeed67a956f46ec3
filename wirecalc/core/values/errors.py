"""The exceptions that a user's mistake raises: one for an input, and one for a definition."""

from collections.abc import Mapping
from typing import Protocol, runtime_checkable


@runtime_checkable
class Translatable(Protocol):
    """One of our own sentences. Any other text is the user's, and stays as it is."""

    def plainly(self, lang: str) -> str: ...


class InputError(ValueError):
    """One or more bad inputs. Nothing was calculated, and nothing was written.

    Args:
        problems: What is wrong with each input, by its name. The error keeps this as its `problems`.

    Examples:
        >>> from wirecalc import InputError, bulletin
        >>> try:
        ...     bulletin.wall.example().replace(h="3600")
        ... except InputError as error:
        ...     print(list(error.problems))
        ['h']
    """

    def __init__(self, problems: Mapping[str, str]) -> None:
        super().__init__(problems)
        self.problems = dict(problems)

    def __str__(self) -> str:
        return "\n".join(f"{name}: {problem}" for name, problem in self.problems.items())

    def translated(self, lang: str) -> "InputError":
        def said(text: str) -> str:
            return text.plainly(lang) if isinstance(text, Translatable) else text

        return type(self)({said(name): said(problem) for name, problem in self.problems.items()})

    def _render_traceback_(self) -> list[str]:
        # Jupyter shows this in place of a traceback, which would bury the message.
        return ["InputError", *str(self).splitlines()]


class FormulaError(TypeError):
    """A mistake in the definition of a formula or a calculation."""


def reason(error: Exception) -> str:
    """The sentence that a ValueError was raised with, still able to be translated."""
    sentence = error.args[0] if error.args else None
    if isinstance(sentence, str) and isinstance(sentence, Translatable):
        return sentence
    return str(error)


def quoted(value: object) -> str:
    """A user's value, short enough for a message."""
    text = str(value).replace("`", "'")  # In a message, backticks mark a symbol.
    if len(text) > 60:
        text = text[:57] + "..."
    return f'"{text}"'
