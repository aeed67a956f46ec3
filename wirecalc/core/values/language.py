"""English and Danish. The English text is the key, and lang/da/*.toml holds the Danish.

In any text, `f_ck` in backticks is a symbol and {f_ck} in braces is a value with its unit.
"""

import tomllib
import unicodedata
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from functools import cache
from importlib.resources import files
from typing import cast

from .errors import InputError, quoted

LANGUAGES = ("en", "da")


def check_language(lang: str) -> None:
    if lang not in LANGUAGES:
        raise InputError({"lang": f"{quoted(lang)} is not one of {', '.join(LANGUAGES)}."})


@cache
def translations(lang: str) -> dict[str, str]:
    check_language(lang)
    entries: dict[str, str] = {}
    if lang != "en":
        for file in sorted((files("wirecalc") / "lang" / lang).iterdir(), key=lambda file: file.name):
            entries |= tomllib.loads(file.read_text(encoding="utf-8"))
    return entries


@contextmanager
def speaking(lang: str) -> Iterator[None]:
    """Bad input inside is reported in this language."""
    check_language(lang)
    try:
        yield
    except InputError as error:
        raise error.translated(lang) from None


def tr(text: str, lang: str) -> str:
    """The text in that language. A user's own formulas have no translation, and stay as written."""
    if isinstance(text, Message):
        return text.text(lang)
    if isinstance(text, Verbatim):
        return text
    return translations(lang).get(text, text)


def plainly(text: str, lang: str) -> str:
    """The text in that language, without the backticks round its symbols."""
    return tr(text, lang).replace("`", "")


def as_python(name: str) -> str:
    """Python reads µ as μ and ϕ as φ in code, but not in a text that names the same thing."""
    return name if name.isascii() else unicodedata.normalize("NFKC", name)


def local(number: str, lang: str) -> str:
    """A number with that language's decimal mark."""
    return number.replace(".", ",") if lang == "da" else number


class Number(str):
    """A field of a message that takes the decimal mark, where other fields are translated."""


class Verbatim(str):
    """A field of a message that is the user's own name for something. It is neither translated nor read for symbols."""

    def __new__(cls, text: str) -> "Verbatim":
        return super().__new__(cls, text.replace("`", "'"))


class Message(str):
    """A sentence in plain English that can also be given in another language. `about` is the input it concerns."""

    template: str
    fields: Mapping[str, str]
    about: str

    def __new__(cls, template: str, fields: Mapping[str, str] | None = None, about: str = "") -> "Message":
        fields = fields or {}
        message = super().__new__(cls, template.format_map(fields).replace("`", ""))
        message.template = template
        message.fields = fields
        message.about = about
        return message

    def __getnewargs__(self) -> tuple[str, Mapping[str, str], str]:  # type: ignore[override]
        return self.template, self.fields, self.about

    def text(self, lang: str) -> str:
        """The sentence in that language, with its symbols still in backticks."""
        fields = {
            name: local(field, lang) if isinstance(field, Number) else tr(field, lang)
            for name, field in self.fields.items()
        }
        return tr(self.template, lang).format_map(fields)

    def plainly(self, lang: str) -> str:
        return plainly(self, lang)


class Worded(Message):
    """A sentence that was stored in each language, because what it was made from is gone."""

    def __new__(cls, texts: Mapping[str, str]) -> "Worded":
        fields = {lang: str(texts.get(lang) or next(iter(texts.values()), "")) for lang in LANGUAGES}
        return cast(Worded, super().__new__(cls, "{en}", fields))

    def __getnewargs__(self) -> tuple[Mapping[str, str]]:  # type: ignore[override]
        return (self.fields,)

    def text(self, lang: str) -> str:
        return self.fields[lang]


def say(template: str, **fields: object) -> Message:
    return Message(template, {name: field if isinstance(field, str) else str(field) for name, field in fields.items()})


def joined(parts: Iterable[str], between: str = " ") -> Message:
    """The parts that are not empty, as one message in which each can still be translated."""
    fields = {f"part{i}": part for i, part in enumerate(filter(None, parts))}
    return Message(between.join(f"{{{name}}}" for name in fields), fields)


def symbols(names: Iterable[str]) -> Message:
    """The names as a list of symbols."""
    return joined([say("`{name}`", name=name) for name in names], ", ")
