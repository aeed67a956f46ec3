"""The calculations by name: those that wirecalc ships, and those that the user has defined."""

from .core.cases.calculation import DEFINED, Calculation
from .core.values.errors import InputError, quoted
from .core.values.hints import suggestion
from .core.values.language import joined, say
from .methods import METHODS, calculations

YOUR_OWN = (
    "If it is your own, first import its file or run its cell. Give the command that file as --load my_checks.py."
)


def known() -> dict[str, Calculation]:
    """Every calculation that a project or a command can name. This imports all the methods."""
    shipped = calculations()
    return shipped | {name: own for name, own in DEFINED.items() if name not in shipped}


def find(name: str) -> Calculation:
    """The calculation of this name. Only its own method is imported, which keeps the command quick."""
    method = name.partition(".")[0]
    if method in METHODS and name in (shipped := calculations(method)):
        return shipped[name]
    if name in DEFINED:
        return DEFINED[name]
    hint = suggestion(name, known()) or say(" See wirecalc list.")
    if method not in METHODS:
        hint = joined([hint, say(YOUR_OWN)])
    raise InputError({"calculation": say("there is none called {name}.{hint}", name=quoted(name), hint=hint)})
