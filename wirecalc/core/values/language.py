"""English and Danish. The English text is the key; lang/da/*.toml holds the Danish.

In any text, `f_ck` in backticks is a symbol and {f_ck} in braces is a value with its unit.
"""

import tomllib
import unicodedata
from collections.abc import Iterable, Mapping
from functools import cache
from importlib.resources import files
from typing import Any

LANGUAGES = ("en", "da")


@cache
def catalogue(lang: str) -> dict[str, str]:
    if lang not in LANGUAGES:
        from .errors import InputError, quoted

        raise InputError({"lang": f"{quoted(lang)} is not one of {', '.join(LANGUAGES)}."})
    entries: dict[str, str] = {}
    if lang != "en":
        for file in sorted((files("wirecalc") / "lang" / lang).iterdir(), key=lambda file: file.name):
            entries |= tomllib.loads(file.read_text(encoding="utf-8"))
    return entries


def tr(text: str, lang: str) -> str:
    """The text in that language. A user's own formulas have no translation, and stay as written."""
    return text.text(lang) if isinstance(text, Message) else catalogue(lang).get(text, text)


def plainly(text: str, lang: str) -> str:
    """The same without the marks round its symbols."""
    return tr(text, lang).replace("`", "")


def as_python(name: str) -> str:
    """Python reads µ as μ and ϕ as φ in code, but not in a text that names the same thing."""
    return name if name.isascii() else unicodedata.normalize("NFKC", name)


def local(number: str, lang: str) -> str:
    """A number with that language's decimal mark."""
    return number.replace(".", ",") if lang == "da" else number


class Number(str):
    """A field of a message that takes the decimal mark, where other fields are translated."""


class Message(str):
    """A sentence in plain English that can also be given in another language. `about` is the input it concerns."""

    template: str
    fields: Mapping[str, str]
    about: str

    def __new__(cls, template: str, fields: Mapping[str, str] | None = None, about: str = "") -> "Message":
        message = super().__new__(cls, template.format_map(fields or {}).replace("`", ""))
        message.template, message.fields, message.about = template, fields or {}, about
        return message

    def __getnewargs__(self) -> tuple[Any, ...]:
        return self.template, self.fields, self.about

    def text(self, lang: str) -> str:
        """With its symbols still in backticks."""
        fields = {k: local(v, lang) if isinstance(v, Number) else tr(v, lang) for k, v in self.fields.items()}
        return tr(self.template, lang).format_map(fields)


def say(template: str, **fields: object) -> Message:
    return Message(template, {name: v if isinstance(v, str) else str(v) for name, v in fields.items()})


def joined(parts: Iterable[str], between: str = " ") -> Message:
    fields = {f"part{i}": part for i, part in enumerate(filter(None, parts))}
    return Message(between.join(f"{{{name}}}" for name in fields), fields)
