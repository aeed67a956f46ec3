"""The one exception that a user's mistake raises."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from difflib import get_close_matches

from .language import Message, catalogue, joined, plainly, say


class InputError(ValueError):
    """One or more bad inputs. `problems` maps the name of each to what is wrong with it."""

    def __init__(self, problems: Mapping[str, str]) -> None:
        super().__init__(problems)
        self.problems = dict(problems)

    def __str__(self) -> str:
        return "\n".join(f"{name}: {problem}" for name, problem in self.problems.items())

    def translated(self, lang: str) -> "InputError":
        def said(text: str) -> str:
            return plainly(text, lang) if isinstance(text, Message) else text

        return type(self)({said(name): said(problem) for name, problem in self.problems.items()})

    def _render_traceback_(self) -> list[str]:
        # Jupyter shows this in place of a traceback, which would bury the message.
        return ["InputError", *str(self).splitlines()]


@contextmanager
def speaking(lang: str) -> Iterator[None]:
    """Bad input inside is reported in this language."""
    catalogue(lang)
    try:
        yield
    except InputError as error:
        raise error.translated(lang) from None


def reason(error: Exception) -> str:
    """The sentence that a ValueError was raised with, still able to be translated."""
    return error.args[0] if error.args and isinstance(error.args[0], Message) else str(error)


def either(names: Iterable[str]) -> Message:
    *others, last = names
    return say("{one} or {other}", one=joined(others, ", "), other=last) if others else joined([last])


def suggestion(word: str, known: Iterable[str]) -> str:
    """' Did you mean x?' for the known name nearest to a misspelt one, or nothing."""
    folded: dict[str, list[str]] = {}
    for name in known:
        folded.setdefault(name.lower().replace("_", ""), []).append(name)
    nearest = get_close_matches(word.lower().replace("_", ""), folded, n=1, cutoff=0.6)
    return say(" Did you mean {name}?", name=either(folded[nearest[0]])) if nearest else ""


def quoted(value: object) -> str:
    """A user's value, short enough for a message."""
    text = str(value).replace("`", "'")  # in a message, backticks mark a symbol
    return f'"{text if len(text) <= 60 else text[:57] + "..."}"'
