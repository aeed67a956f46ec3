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
from .help import taking_inputs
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
    """One calculated case, with its inputs, results, checks and verdict.

    You get a sheet by calling a calculation. `sheet[name]` gives an input or a result, and a notebook shows the whole
    hand calculation. A sheet never changes; `replace` makes another.

    Attributes:
        calculation: The calculation that made it.

    Examples:
        >>> from wirecalc import bulletin
        >>> wall = bulletin.wall.example()
        >>> print(wall.status, wall["n_box"], round(wall["P_Rd"], 1))
        holds 11 17.4 kN
    """

    # This is the core's one hook. Jupyter asks the sheet itself how it looks, and the core may import no view, so
    # wirecalc/__init__.py hands the views in.
    _views: ClassVar[Views]

    replace = taking_inputs(Case.replace)

    def __getitem__(self, name: str) -> Quantity:
        """Look up an input or a result, as in `sheet["P_Rd"]`. It warns if the value must not be used for design.

        Args:
            name: The name of an input or a step, or its symbol as it is printed.

        Returns:
            A quantity, a plain number if it has no unit, the text of a choice, or None if this case has no such value.

        Examples:
            >>> from wirecalc import bulletin
            >>> print(bulletin.wall.example()["h"].to("m"))
            3.6 m
        """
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
        """For a case that fails or is doubtful, up to three changes that mend it, smallest first.

        Each has been run. Hand its `inputs` to `replace` to get the mended sheet.

        Examples:
            >>> from wirecalc import bulletin
            >>> wall = bulletin.wall.example().replace(n_box=5)
            >>> wall.replace(**wall.remedies[0].inputs).status
            'holds'
        """
        return remedies(self)

    @cached_property
    def advice(self) -> list[Message]:
        """Sentences that give the remedies, or say that there is none, and that give the largest load.

        Examples:
            >>> from wirecalc import bulletin
            >>> print(bulletin.wall.example().replace(n_box=5).advice[0])
            Would mend it: n_box = 11 in place of 5. Then load utilisation 94 %.
        """
        return advice(self, self.remedies)

    def candidates(self, name: str) -> list[Quantity]:
        """Give the values that a minimum or a maximum chose between.

        Args:
            name: The name of a step that is a minimum or a maximum.

        Returns:
            A list of the values, in the formula's order.

        Examples:
            >>> from wirecalc import bulletin
            >>> print(*(round(value, 1) for value in bulletin.wall.example().candidates("P_u")))
            32.3 kN 34.0 kN
        """
        step = self.plan.steps.get(name)
        expression = step.expression if step and name in self.values else None
        while expression and expression.form == "where":
            condition, then, otherwise = expression.parts
            expression = then if condition.on_floats(self.values) else otherwise
        if not step or not expression or not expression.parts:
            raise InputError({name: "is not a minimum or maximum on this sheet."})
        return [quantity(part.on_floats(self.values), step.variable.kind) for part in expression.parts]

    def to_dict(self) -> Json:
        """Give the case as plain data for JSON, from which `wirecalc.load` makes the sheet again.

        Returns:
            A dict with the verdict, `inputs`, `results` and `checks`, as docs/reports.md describes it. A result that
            must not be used has no value.

        Examples:
            >>> from wirecalc import bulletin
            >>> data = bulletin.wall.example().to_dict()
            >>> data["status"], data["results"]["P_Rd"]["unit"]
            ('holds', 'kN')
        """
        return record(self)

    def show(self, *names: str, lang: str = "en") -> Displayed:
        """Show the hand calculation in a notebook, whole or in part.

        Args:
            *names: The steps to show. Without any, the whole sheet is shown.
            lang: "en" or "da".

        Returns:
            A page that a notebook shows, and that `print` writes as text. `live` can put sliders on named steps.

        Examples:
            >>> from wirecalc import bulletin
            >>> steps = bulletin.wall.example().show("P_u", "P_Rd", lang="da")
        """
        return self._views.show(self, names, lang)

    def summary(self, lang: str = "en") -> Displayed:
        """Show the verdict, what is not checked, the specification, the key results and the checks.

        Args:
            lang: "en" or "da".

        Returns:
            A page that a notebook shows, and that `print` writes as text.

        Examples:
            >>> from wirecalc import bulletin
            >>> page = bulletin.wall.example().summary("da")
        """
        return self._views.summary(self, lang)

    def draw(self, lang: str = "en", *, figure: str = "") -> object:
        """Draw the case, or one of the figures of its hand calculation.

        Args:
            lang: "en" or "da".
            figure: The name of a figure. A wire-loop joint has "overlap", "core" and "mechanisms".

        Returns:
            A picture that a notebook shows, and that `live` can put sliders on.

        Examples:
            >>> from wirecalc import bulletin
            >>> drawing = bulletin.wall.example().draw()
            >>> sketch = bulletin.joint.example().draw(figure="mechanisms")
        """
        return self._views.draw(self, lang, figure)

    def to_latex(self, lang: str = "en") -> str:
        """Write the sheet as LaTeX for a document of your own. `save("name.tex")` writes a whole document.

        Args:
            lang: "en" or "da".

        Returns:
            The body of a document, as text. It needs the packages amsmath, amssymb and longtable.

        Examples:
            >>> from wirecalc import bulletin
            >>> "Wire-loop joint" in bulletin.wall.example().to_latex()
            True
        """
        return self._views.to_latex(self, lang)

    def save(self, path: str | os.PathLike[str], **options: Any) -> Path:
        """Write the sheet as a report to hand in.

        Args:
            path: The file to write. Its ending chooses the format: .pdf, .docx, .html or .tex.
            **options: Those of `wirecalc.report`, such as `lang`, `project`, `part` and `prepared_by`.

        Returns:
            The path of the file.

        Examples:
            >>> from wirecalc import bulletin
            >>> bulletin.wall.example().save("W12.html", lang="da", project="Havnehuset", part="W12").name
            'W12.html'
        """
        return self._views.save(self, path, **options)

    def __repr__(self) -> str:
        return self._views.to_text(self, "en")

    def _repr_html_(self) -> str:
        return self.show()._repr_html_()

    def _repr_latex_(self) -> str:
        return self.to_latex()

    def _ipython_key_completions_(self) -> list[str]:
        return list(self.plan.variables)

    def _called(self, name: str) -> str:
        """The name of a quantity that is asked for by its name, or as it is printed."""
        if name in self.plan.variables:
            return name
        for variable in self.plan.variables.values():
            if spelt(variable.symbol) == spelt(str(name)):
                return variable.name
        hint = suggestion(str(name), self.plan.variables)
        raise UnknownName({str(name): f"this sheet has no such input or result.{hint}"})
