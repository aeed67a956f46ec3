"""Unit-aware hand calculations for joints between precast concrete walls."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from .core.cases.sheet import Sheet
from .core.values.errors import InputError
from .core.values.version import __version__
from .methods import METHODS as _METHODS
from .views import completion as _completion
from .views import present as _present

if TYPE_CHECKING:
    from .methods import bih, bulletin, eurocode, pfeifer
    from .views.documents.reports import report
    from .views.explorer import explore
    from .views.project import Project, load
    from .views.schedule import schedule
    from .views.studies.charts import chart, design_map
    from .views.studies.comparison import compare
    from .views.studies.design import design, design_table
    from .views.studies.margin_table import margins
    from .views.studies.sweeps import sweep
    from .views.teaching import exercise, live

__all__ = [
    "InputError",
    "Project",
    "Sheet",
    "__version__",
    "bih",
    "bulletin",
    "chart",
    "compare",
    "design",
    "design_map",
    "design_table",
    "eurocode",
    "exercise",
    "explore",
    "live",
    "load",
    "margins",
    "pfeifer",
    "report",
    "schedule",
    "sweep",
]

Sheet._views = _present
_completion.install()

_VIEWS = {
    "report": "documents.reports",
    "sweep": "studies.sweeps",
    "chart": "studies.charts",
    "design_map": "studies.charts",
    "compare": "studies.comparison",
    "design": "studies.design",
    "design_table": "studies.design",
    "margins": "studies.margin_table",
    "explore": "explorer",
    "live": "teaching",
    "exercise": "teaching",
    "Project": "project",
    "load": "project",
    "schedule": "schedule",
}


def __getattr__(name: str) -> Any:
    """Methods and views load on first use, which keeps the command line quick."""
    if name in _VIEWS:
        return getattr(import_module(f"{__name__}.views.{_VIEWS[name]}"), name)
    if name in _METHODS:
        return import_module(f"{__name__}.methods.{name}")
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
