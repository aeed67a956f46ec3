"""The actions that change the case on show, the title block or the language."""

from ...core.cases.sheet import Sheet
from ...core.values.errors import InputError
from ...core.values.language import say
from ...core.values.numerals import supply_unit
from ..project.entries import NOT_GIVEN, TypedCase
from . import combinations
from .desk import Desk
from .request import Request


def edit(desk: Desk, request: Request) -> None:
    """Take what was typed. A field's key is "input:f_ck", "title:project", "set:f_ck:Mortar" or the like."""
    for key in request.fields:
        place, _, rest = key.partition(":")
        name, _, set_name = rest.partition(":")
        text = request.text(key)
        if place == "title":
            _edit_title(desk, name, text)
        elif place == "import" and desk.importing:
            desk.importing.common[name] = text.strip()
        elif place == "load":
            combinations.edit(desk, name, int(set_name), text)
        elif place == "set":
            _edit_set(desk, set_name, name, text)
        else:
            enter(desk, desk.name, name, text)


def confirm(desk: Desk, request: Request) -> None:
    """Confirm the input that is named, or else all of them."""
    cases = desk.project.cases
    keys = [request.argument] if request.argument else cases.unconfirmed(desk.name)
    cases.confirm(desk.name, keys)


def take_remedy(desk: Desk, request: Request) -> None:
    sheet = desk.case
    place = int(request.argument)
    if isinstance(sheet, Sheet) and place < len(sheet.remedies):  # A second click may come when it is mended already.
        inputs = sheet.remedies[place].inputs
        desk.project.cases.confirm(desk.name, inputs)
        desk.project[desk.name] = sheet.replace(**inputs)


def take_example(desk: Desk, request: Request) -> None:
    """The case starts anew, without its sets."""
    entries = desk.project.entries
    calculation = entries.typed(desk.name).calculation
    sheet = calculation.example(request.argument)
    entries.start(desk.name, calculation)
    desk.project[desk.name] = sheet


def change_language(desk: Desk, request: Request) -> None:
    desk.project.lang = request.argument
    desk.lang = request.argument


def _edit_title(desk: Desk, name: str, text: str) -> None:
    desk.project.title[name] = text
    if not text:
        del desk.project.title[name]


def _edit_set(desk: Desk, set_name: str, name: str, text: str) -> None:
    entries = desk.project.entries
    text = _with_unit(entries.typed(desk.name), name, text)
    entries.enter(desk.name, name, text or NOT_GIVEN, in_set=set_name)


def enter(desk: Desk, joint: str, name: str, text: str) -> None:
    """Give a joint's input what was typed, also if it cannot be read."""
    entries = desk.project.entries
    typed = entries.typed(joint)
    text = _with_unit(typed, name, text)
    desk.project.cases.confirm(joint, [name])
    entries.enter(joint, name, _own_value(typed, name, text))


def _own_value(typed: TypedCase, name: str, text: str) -> str | None:
    """What the case's own entry must hold for the field to show this text. None is no entry."""
    if name not in typed.shared:
        return text or None
    if text == str(typed.shared[name].value):
        return None
    return text or NOT_GIVEN


def _with_unit(typed: TypedCase, name: str, text: str) -> str:
    """A bare number gets the unit that stands beside its field."""
    calculation = typed.calculation
    if name not in calculation.inputs:  # It was typed before the fields of the previous joint had gone.
        cause = say("{calculation} has no such input.{hint}", calculation=calculation.name, hint="")
        raise InputError({name: cause})
    return supply_unit(text.strip(), calculation.inputs[name].kind.unit)
