"""HTML from Python. form.js finds the parts of the form by their data attributes."""

from collections.abc import Mapping
from html import escape
from itertools import groupby

from ... import catalogue
from ...core.values.language import tr


def tag(name: str, content: str = "", /, **attributes: object) -> str:
    """`content` is HTML. `class_` is written as class and `data_do` as data-do, and False or None is left out."""
    written = ""
    for keyword, value in attributes.items():
        if value is not None and value is not False:
            attribute = keyword.rstrip("_").replace("_", "-")
            written += f' {attribute}="{escape(str(value))}"'
    if name == "input":
        return f"<input{written}>"
    return f"<{name}{written}>{content}</{name}>"


def button(text: str, action: str, argument: str | int = "", **attributes: object) -> str:
    """A click on it sends a request with this action and argument."""
    return tag("button", text, type="button", data_do=action, data_argument=argument, **attributes)


class Explained(str):
    """An option that is short enough for a closed menu. Its meaning stands above it in the open one."""

    meaning: str

    def __new__(cls, text: str, meaning: str) -> "Explained":
        option = super().__new__(cls, text)
        option.meaning = meaning
        return option


def menu(options: Mapping[str, str], chosen: str = "", **attributes: object) -> str:
    """`options` maps each value to the text that is shown for it."""
    groups = []
    for meaning, own in groupby(options.items(), key=lambda option: getattr(option[1], "meaning", "")):
        listed = "".join(tag("option", escape(text), value=value, selected=value == chosen) for value, text in own)
        groups.append(tag("optgroup", listed, label=meaning) if meaning else listed)
    return tag("select", "".join(groups), title=getattr(options.get(chosen), "meaning", None), **attributes)


def file_picker(title: str, action: str, endings: str) -> str:
    """It looks like a button."""
    field = tag("input", type="file", data_do=action, accept=endings)
    return tag("label", escape(title) + field, class_="picker")


def calculations(lang: str) -> dict[str, str]:
    """The options of a menu of every calculation."""
    return {name: Explained(name, tr(one.title, lang)) for name, one in sorted(catalogue.known().items())}
