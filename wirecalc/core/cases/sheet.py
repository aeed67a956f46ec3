"""A case as users meet it: with units, advice and ways to show it."""

import os
import warnings
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from pathlib import Path
from typing import Any, ClassVar, Protocol

import numpy as np

from ..values.errors import InputError
from ..values.hints import suggestion
from ..values.language import Message
from ..values.names import spelt
from ..values.units import Quantity, quantity
from .case import Case
from .record import Json, record
from .remedies import Remedy, advice, remedies


class UnknownName(InputError, KeyError):
    """A misspelt name in sheet[...]."""


class Displayed(Protocol):
    """Something that a notebook shows as a page."""

    def _repr_html_(self) -> str: ...

    def _repr_latex_(self) -> str: ...


class Views(Protocol):
    """What a sheet asks of the views. views/present.py is such a module."""

    def show(self, sheet: "Sheet", names: Sequence[str], lang: str) -> Displayed: ...

    def summary(self, sheet: "Sheet", lang: str) -> Displayed: ...

    def draw(self, sheet: "Sheet", lang: str, figure: str) -> object: ...

    def to_text(self, sheet: "Sheet", lang: str) -> str: ...

    def to_latex(self, sheet: "Sheet", lang: str) -> str: ...

    def save(self, sheet: "Sheet", path: str | os.PathLike[str], **options: Any) -> Path: ...


class Sheet(Case):
    """Inputs, results, checks and warnings. A sheet never changes; `replace` makes another."""

    # This is the core's one hook. Jupyter asks the sheet itself how it looks, and the core may import no view, so
    # wirecalc/__init__.py hands the views in.
    _views: ClassVar[Views]

    def __getitem__(self, name: str) -> Quantity:
        """An input or result: a quantity, a plain number if it has no unit, or None if this case has no such value."""
        name = self._called(name)
        if name in self.outcome.void:
            reasons = " ".join(check.message for check in self.failures)
            warnings.warn(f"{name} must not be used for design. {reasons}", stacklevel=2)
        value = self.values.get(name)
        if value is None or isinstance(value, str):
            return value
        return quantity(np.array(value) if isinstance(value, tuple) else value, self.plan.variables[name].kind)

    def __iter__(self) -> Iterator[str]:
        return iter(self.values)

    def __reduce__(self) -> tuple[Callable[..., "Sheet"], tuple[object, ...]]:
        """Only the inputs are pickled, and the sheet is calculated again from them."""
        return Sheet.of, (self.calculation, dict(self.given), None, self._given_doubts, self.inherited, self.types)

    def __deepcopy__(self, _: object) -> "Sheet":
        return self

    @cached_property
    def remedies(self) -> list[Remedy]:
        """If it fails or is doubtful, the few smallest changes that mend it, best first. Each has been run."""
        return remedies(self)

    @cached_property
    def advice(self) -> list[Message]:
        """The remedies as sentences, or that there is none, and the largest load."""
        return advice(self, self.remedies)

    def candidates(self, name: str) -> list[Quantity]:
        """The values that a minimum or maximum chose between."""
        step = self.plan.steps.get(name)
        expression = step.expression if step and name in self.values else None
        while expression and expression.form == "where":
            condition, then, otherwise = expression.parts
            expression = then if condition.on_floats(self.values) else otherwise
        if not step or not expression or not expression.parts:
            raise InputError({name: "is not a minimum or maximum on this sheet."})
        return [quantity(part.on_floats(self.values), step.variable.kind) for part in expression.parts]

    def to_dict(self) -> Json:
        """Plain data for JSON, as docs/reports.md describes it. A result that must not be used has no value."""
        return record(self)

    def show(self, *names: str, lang: str = "en") -> Displayed:
        """For a notebook: the whole sheet in that language, or only the steps that are named."""
        return self._views.show(self, names, lang)

    def summary(self, lang: str = "en") -> Displayed:
        """For a notebook: the verdict, what is not checked, the specification, key results and checks."""
        return self._views.summary(self, lang)

    def draw(self, lang: str = "en", *, figure: str = "") -> object:
        """For a notebook: the drawing, or the figure of that name from the hand calculation."""
        return self._views.draw(self, lang, figure)

    def to_latex(self, lang: str = "en") -> str:
        """The sheet as the body of a LaTeX document. It needs amsmath, amssymb and longtable."""
        return self._views.to_latex(self, lang)

    def save(self, path: str | os.PathLike[str], **options: Any) -> Path:
        """Write a report as .pdf, .docx, .html or .tex. The options are those of wirecalc.report."""
        return self._views.save(self, path, **options)

    def __repr__(self) -> str:
        return self._views.to_text(self, "en")

    def _repr_html_(self) -> str:
        return self.show()._repr_html_()

    def _repr_latex_(self) -> str:
        return self.to_latex()

    def _called(self, name: str) -> str:
        """The name of a quantity that is asked for by its name, or as it is printed."""
        if name in self.plan.variables:
            return name
        for variable in self.plan.variables.values():
            if spelt(variable.symbol) == spelt(str(name)):
                return variable.name
        hint = suggestion(str(name), self.plan.variables)
        raise UnknownName({str(name): f"this sheet has no such input or result.{hint}"})
