"""One folder for each publication. A method knows nothing of LaTeX, widgets or files that users save."""

from importlib import import_module
from pkgutil import iter_modules

from ..core.cases.calculation import DEFINED, Calculation
from ..core.values.errors import InputError, quoted
from ..core.values.hints import suggestion
from ..core.values.language import say

METHODS = [module.name for module in iter_modules(__path__) if module.ispkg]


def calculations(*methods: str) -> dict[str, Calculation]:
    """Every calculation that these methods export, or that any does, by name."""
    modules = [import_module(f"{__name__}.{method}") for method in methods or METHODS]
    exported = [getattr(module, name) for module in modules for name in module.__all__]
    return {item.name: item for item in exported if isinstance(item, Calculation)}


def find(name: str) -> Calculation:
    method = name.partition(".")[0]
    if method in METHODS and name in (found := calculations(method)):
        return found[name]
    if name in DEFINED:  # a user's own
        return DEFINED[name]
    hint = suggestion(name, calculations()) or say(" See wirecalc list.")
    raise InputError({"calculation": say("there is none called {name}.{hint}", name=quoted(name), hint=hint)})
