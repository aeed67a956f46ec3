"""The actions that choose, add, rename and delete a project's cases, which the form calls joints."""

import json
import re
from collections.abc import Container
from itertools import count

from ... import catalogue
from .desk import Desk
from .request import Request


def select(desk: Desk, request: Request) -> None:
    if request.argument in desk.project:
        desk.name = request.argument
        desk.view = "joint"


def show_table(desk: Desk, request: Request) -> None:
    desk.view = "table"


def add(desk: Desk, request: Request) -> None:
    """A new joint is empty, unless the argument asks for the example."""
    calculation = catalogue.find(request.text("calculation"))
    desk.name = _next_name(desk.name, desk.project)
    desk.project.entries.start(desk.name, calculation)
    desk.view = "joint"
    if request.argument == "example" and calculation.examples:
        desk.project[desk.name] = calculation.example()


def choose(desk: Desk, request: Request) -> None:
    desk.project.choose(desk.name, request.argument)


def settle_gone(desk: Desk, request: Request) -> None:
    """A joint that its table no longer has is deleted, or takes the name that the argument has after its own."""
    old, new = json.loads(request.argument)
    if new:
        desk.project.rename(old, new)
    else:
        del desk.project[old]
    desk.keep_in_step()


def duplicate(desk: Desk, request: Request) -> None:
    name = _next_name(desk.name, desk.project)
    desk.project.duplicate(desk.name, name)
    desk.name = name


def rename(desk: Desk, request: Request) -> None:
    name = request.argument.strip()
    desk.project.rename(desk.name, name)
    desk.name = name


def delete(desk: Desk, request: Request) -> None:
    del desk.project[desk.name]
    desk.keep_in_step()


def _next_name(name: str, taken: Container[str]) -> str:
    """The first that is free. W09 is followed by W10, Gable by Gable 2, and no name at all by W01."""
    name = name or "W00"
    digits = re.findall(r"\d{0,9}\Z", name)[0]
    if digits:
        stem = name.removesuffix(digits)
        candidates = (stem + str(number).zfill(len(digits)) for number in count(int(digits) + 1))
    else:
        candidates = (f"{name} {number}" for number in count(2))
    return next(candidate for candidate in candidates if candidate not in taken)
