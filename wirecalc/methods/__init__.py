"""One folder for each publication. A method knows nothing of LaTeX, widgets or files that users save."""

from importlib import import_module
from pkgutil import iter_modules

from ..core.cases.calculation import DEFINED as DEFINED
from ..core.cases.calculation import Calculation
from ..core.values.errors import InputError as InputError
from ..core.values.errors import quoted as quoted
from ..core.values.hints import suggestion as suggestion
from ..core.values.language import say as say

METHODS = [module.name for module in iter_modules(__path__) if module.ispkg]


def calculations(*methods: str) -> dict[str, Calculation]:
    """Every calculation that these methods export, or that any does, by name."""
    modules = [import_module(f"{__name__}.{method}") for method in methods or METHODS]
    exported = [getattr(module, name) for module in modules for name in getattr(module, "__all__", ())]
    return {item.name: item for item in exported if isinstance(item, Calculation)}
