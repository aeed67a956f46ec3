"""Every calculation under wirecalc/methods is shipped whole. CONTRIBUTING.md has the recipe."""

from importlib import import_module
from pkgutil import walk_packages

import pytest
from cases import CALCULATIONS
from shipping import omissions

from wirecalc import methods
from wirecalc.core.cases.calculation import Calculation


@pytest.mark.parametrize("name", CALCULATIONS)
def test_nothing_is_left_out(name):
    if omissions(name):
        pytest.fail("\n".join(omissions(name)), pytrace=False)


def test_every_calculation_is_exported():
    for found in walk_packages(methods.__path__, "wirecalc.methods."):
        for name, item in vars(import_module(found.name)).items():
            if isinstance(item, Calculation) and item.name not in CALCULATIONS:
                pytest.fail(f"Import {name} in the __init__.py beside {found.name}, and list it in __all__ there.")
