import gc

import matplotlib.font_manager  # noqa: F401  builds the font cache here, so that no notebook cell prints a notice of it

gc.set_threshold(100_000, 20, 100)  # the collector would keep going through the thousands of cached cases
LONGEST = ("test_in_browser.py", "test_reports.py", "test_read_back.py", "test_advice.py")


def pytest_collection_modifyitems(items):
    """The longest files go first, so that no core is left with one at the end."""
    items.sort(key=lambda item: item.path.name not in LONGEST)
