"""A sentence for the one who reads it. The program's user is told what to give; a document's reader is not.

What is only for the user comes last in its text, and starts with "Give" or "Use".
"""

import re
from collections.abc import Callable

from ...core.cases.calculation import DEFINED
from ...core.plans.remarks import SLIP, UNUSUAL
from ...core.values.errors import InputError
from ...core.values.hints import GUESS
from ...core.values.language import Message, Number, Verbatim, Worded, local, tr

Voice = Callable[[str, str], str]  # It takes a text and a language, as `tr` does.

_TO_THE_USER = re.compile(r"(?:^|(?<=[.?] ))(?:Give|Use|Angiv|Brug) .*", re.DOTALL)
_WITH_A_FLAG = re.compile(r"(?:^|(?<=[.?] ))(?:(?:Give|Angiv) [^.]*--[a-z]|--[a-z]).*", re.DOTALL)
_PYTHON_NAME = re.compile(r"\b[a-z]+\.[a-z_]+\b")


def to_reader(text: str, lang: str) -> str:
    """For a document: without orders, guesses or the names that calculations have in Python."""

    def title(name: re.Match[str]) -> str:
        return f'"{tr(DEFINED[name[0]].title, lang)}"' if name[0] in DEFINED else name[0]

    def shortened(template: str) -> str:
        template = {SLIP: UNUSUAL, GUESS: ""}.get(template, template)
        return _PYTHON_NAME.sub(title, _TO_THE_USER.sub("", tr(template, lang)))

    return _spoken(text, lang, shortened)


def in_form(text: str, lang: str) -> str:
    """For the form, which has controls in the place of the command's flags."""
    return _spoken(text, lang, lambda template: _WITH_A_FLAG.sub("", tr(template, lang)))


def error_lines(error: InputError, lang: str, voice: Voice) -> list[str]:
    def said(text: str) -> str:
        return voice(text, lang).replace("`", "") if isinstance(text, Message) else text

    return [f"{said(name)}: {said(problem)}" for name, problem in error.problems.items()]


def _spoken(text: str, lang: str, shortened: Callable[[str], str]) -> str:
    """Only our own templates are shortened, and never what a user has written in their fields."""
    if isinstance(text, Number):
        return local(text, lang)
    if isinstance(text, Verbatim):
        return text
    if isinstance(text, Worded):
        return shortened(text.text(lang)).rstrip()
    if not isinstance(text, Message):
        return tr(text, lang)
    fields = {name: _spoken(field, lang, shortened) for name, field in text.fields.items()}
    return shortened(text.template).format_map(fields).rstrip()
