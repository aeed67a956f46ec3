"""A pickle names the module of each class and function in it, so the names that 0.2.0 wrote must still be found."""

import sys
from importlib import import_module

# In 0.2.0 these stood directly in wirecalc.core.
_ROOMS = {
    "values": ["errors", "inputs", "kinds", "language", "names", "numerals", "registry", "units", "version"],
    "formulas": ["expression", "formula", "grammar", "notation", "redefining"],
    "plans": ["drawing", "items", "plan", "remarks"],
    "cases": ["arrays", "calculation", "outcome", "remedies", "rules", "search", "sheet"],
}


def keep_old_names() -> None:
    for room, modules in _ROOMS.items():
        for module in modules:
            sys.modules[f"{__package__}.{module}"] = import_module(f"{__package__}.{room}.{module}")
