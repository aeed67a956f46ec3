"""The public interface and its help. tests/test_help.py checks it, and the site's reference is written from it."""

import inspect
import re
import textwrap
from collections.abc import Iterator
from functools import cached_property
from importlib import import_module
from types import ModuleType
from typing import NamedTuple

import wirecalc
from wirecalc import define, published
from wirecalc.core.cases.calculation import Calculation
from wirecalc.methods import METHODS
from wirecalc.views.explorer.widget import Explorer
from wirecalc.views.schedule.frame import Frame
from wirecalc.views.studies.comparison import Comparison
from wirecalc.views.studies.design import Designs
from wirecalc.views.studies.margin_table import Margins
from wirecalc.views.teaching.exercises import Exercise
from wirecalc.views.teaching.figures import Live

# Users get these from a call, and never make one themselves.
RETURNED = (Calculation, Comparison, Designs, Margins, Frame, Explorer, Live, Exercise)
NOT_MADE_BY_USERS = (*RETURNED, wirecalc.Sheet, define.Plan)

# A member is public unless it is named here, so that a new one cannot go without help unnoticed.
INTERNAL = {
    wirecalc.Sheet: {"acting", "neighbour", "of", "of_each", "with_governing"},
    wirecalc.Project: {"cases", "entries"},
    Live: {"move"},
    Calculation: {"accept", "meant", "named", "plan", "read", "relatives", "sheet"},
}
# Users only make these, or catch them. What they can do is for wirecalc itself.
WITHOUT_MEMBERS = (define.Input, define.Source, Exception)

_HEADING = re.compile(r"^(Args|Attributes|Returns|Raises|Examples):\n", re.MULTILINE)


class Entry(NamedTuple):
    """A function, a class, a calculation, or a member of a class."""

    module: str
    name: str
    thing: object
    owner: type | None = None

    @property
    def full_name(self) -> str:
        return ".".join(filter(None, [self.module, self.owner and self.owner.__name__, self.name]))

    @property
    def is_property(self) -> bool:
        return isinstance(self.thing, property | cached_property)

    @property
    def takes_arguments(self) -> bool:
        return not self.is_property and self.thing not in NOT_MADE_BY_USERS

    @property
    def doc(self) -> str:
        return inspect.cleandoc(self.thing.__doc__ or "")

    @property
    def sections(self) -> dict[str, str]:
        """The parts of a Google-style docstring by their headings. What it is for stands under ""."""
        purpose, *rest = _HEADING.split(self.doc)
        bodies = (textwrap.dedent(body).strip() for body in rest[1::2])
        return {"": purpose.strip(), **dict(zip(rest[::2], bodies, strict=True))}

    @property
    def signature(self) -> inspect.Signature:
        """What a user passes, which for a method leaves out `self`."""
        if not self.takes_arguments:
            return inspect.Signature()
        signature = inspect.signature(self.thing)
        return signature.replace(parameters=list(signature.parameters.values())[1:]) if self.owner else signature

    def described(self, section: str) -> dict[str, str]:
        """Each name under "Args" or "Attributes", with its description on one line."""
        items = re.split(r"\n(?=\S)", self.sections.get(section, ""))
        pairs = (item.partition(":") for item in items if item)
        return {name: " ".join(text.split()) for name, _, text in pairs}

    def members(self) -> Iterator["Entry"]:
        """The methods and properties that wirecalc gives a class, without those that it has from a library."""
        owner = self.thing
        if not isinstance(owner, type) or issubclass(owner, WITHOUT_MEMBERS):
            return
        ours = (base for base in reversed(owner.__mro__) if base.__module__.startswith("wirecalc."))
        for name in dict.fromkeys(name for base in ours for name in vars(base)):
            is_hidden = name.startswith("_") and (owner, name) != (wirecalc.Sheet, "__getitem__")
            if not is_hidden and name not in INTERNAL.get(owner, ()):
                member = getattr(owner, name)
                if inspect.isroutine(member) or isinstance(member, property):
                    yield Entry(self.module, name, member, owner)


def exported(module: ModuleType) -> list[Entry]:
    """Units and kinds of quantity cannot carry a docstring, so they are left to `constants`."""
    things = {name: getattr(module, name) for name in module.__all__}
    return [Entry(module.__name__, name, thing) for name, thing in things.items() if _has_help(thing)]


def constants(module: ModuleType) -> dict[str, object]:
    return {name: thing for name in module.__all__ if not _has_help(thing := getattr(module, name))}


def methods() -> list[ModuleType]:
    return [import_module(f"wirecalc.methods.{name}") for name in METHODS]


def top_level() -> list[Entry]:
    """Everything but the members of classes."""
    entries = [entry for module in (wirecalc, define, published) for entry in exported(module)]
    entries += [Entry("", one.__name__, one) for one in RETURNED]
    for method in methods():
        entries += [entry._replace(module=entry.module.replace(".methods", "")) for entry in exported(method)]
    return entries


def everything() -> list[Entry]:
    return [one for entry in top_level() for one in (entry, *entry.members())]


def _has_help(thing: object) -> bool:
    return inspect.isfunction(thing) or isinstance(thing, type | Calculation)
