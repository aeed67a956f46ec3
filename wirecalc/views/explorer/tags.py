"""HTML from Python. form.js finds the parts of the form by their data attributes."""

from collections.abc import Mapping
from html import escape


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


def menu(options: Mapping[str, str], chosen: str = "", **attributes: object) -> str:
    """`options` maps each value to the text that is shown for it."""
    listed = (tag("option", escape(text), value=value, selected=value == chosen) for value, text in options.items())
    return tag("select", "".join(listed), **attributes)
