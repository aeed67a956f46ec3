import gc

import matplotlib.font_manager  # noqa: F401  This builds the font cache, so that no notebook cell prints a notice of it.
import pytest
from cases import CALCULATIONS
from shipping import omissions

gc.set_threshold(100_000, 20, 100)  # The collector would keep going through the thousands of cached cases.
LONGEST = ("test_in_browser.py", "test_reports.py", "test_read_back.py", "test_advice.py")
SLOW = (*LONGEST, "test_notebooks.py", "test_exercises.py", "test_released.py")


def pytest_addoption(parser):
    parser.addoption("--quick", action="store_true", help="leave out the browser, the notebooks and the slowest files")
    parser.addoption("--calculation", metavar="NAME", help="run only the tests of this one, such as bulletin.wall")


def pytest_configure(config):
    name = config.getoption("--calculation")
    if name and name not in CALCULATIONS:
        raise pytest.UsageError(
            f"No shipped calculation is called {name}. Name it folder.name in @calculation, import it in "
            f"wirecalc/methods/FOLDER/__init__.py, and list it in __all__ there. These are found: {list(CALCULATIONS)}"
        )


def pytest_collection_modifyitems(config, items):
    if config.getoption("--quick"):
        items[:] = [item for item in items if item.path.suffix == ".py" and item.path.name not in SLOW]
    if name := config.getoption("--calculation"):
        items[:] = [item for item in items if is_about(item, name)]
    items.sort(key=lambda item: item.path.name not in LONGEST)  # No core is then left with a long file at the end.


def pytest_runtest_setup(item):
    """One failure that says what to add is more use than thirty that stumble over it."""
    name = parameter(item, "name")
    if isinstance(name, str) and name in CALCULATIONS and omissions(name) and item.path.name != "test_shipping.py":
        pytest.skip(f"{name} is not complete; test_nothing_is_left_out fails with what to add")


def is_about(item, name):
    """A test belongs to the calculation that it is given, or else to all those of its method."""
    method = name.partition(".")[0]
    if formula := parameter(item, "formula"):
        return formula.__module__.startswith(f"wirecalc.methods.{method}.")
    return parameter(item, "name") == name or item.path.name.startswith(f"test_{method}")


def parameter(item, name):
    return item.callspec.params.get(name) if hasattr(item, "callspec") else None
