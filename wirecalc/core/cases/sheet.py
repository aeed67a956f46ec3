"""One case, calculated."""

import os
import warnings
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from pathlib import Path
from types import MappingProxyType
from typing import TYPE_CHECKING, Any, ClassVar

import numpy as np

from ..plans.items import Specification, Unchecked
from ..plans.plan import Plan
from ..plans.remarks import for_drawing, message, placeholders
from ..values.bare import Value
from ..values.errors import InputError
from ..values.hints import suggestion
from ..values.kinds import COUNT
from ..values.language import Message, as_python
from ..values.names import spelt
from ..values.units import quantity
from ..values.version import __version__
from .outcome import Check, Outcome
from .remedies import Remedy, advice, needs_mending, remedies
from .status import Status

if TYPE_CHECKING:
    from .calculation import Calculation

JSON_FORMAT = 1
SIZE_IS_USED = "`{name}` is given as {value}. The direction makes no difference, so its size is used."
NOT_FOR_USE = "Not for a drawing, because a check fails."


def status_of(case: "Sheet | InputError") -> Status:
    """A table or a project keeps the error in place of a case whose input is bad."""
    return Status.ERROR if isinstance(case, InputError) else case.verdict


class UnknownName(InputError, KeyError):
    """A misspelt name in sheet[...]."""


class Sheet:
    """Inputs, results, checks and warnings. A sheet never changes; `replace` makes another."""

    # views/present.py, plugged in by the package so that the core imports no view.
    _present: ClassVar[Any]

    def __init__(
        self,
        calculation: "Calculation",
        plan: Plan,
        given: Mapping[str, Value],
        inputs: Mapping[str, Value],
        doubts: Sequence[Message] = (),
    ) -> None:
        self.calculation, self.plan, self.outcome = calculation, plan, Outcome(plan, inputs, doubts)
        self.given: Mapping[str, Value] = MappingProxyType({n: given[n] for n in calculation.inputs if n in given})
        self.values: Mapping[str, Value] = MappingProxyType(self.outcome.values)  # bare, in N and mm
        self._given_doubts = tuple(doubts)
        self.verdict: Status = self.outcome.status()
        for name in plan.signed:
            if given[name] < 0:
                fields = {"name": name, "value": plan.variables[name].text(given[name], 6)}
                self.outcome.warnings.append(Message(SIZE_IS_USED, fields, name))

    def __getitem__(self, name: str) -> Any:
        """An input or result: a quantity, a plain number if it has no unit, or None if this case has no such value."""
        if name not in self.plan.variables:  # it may be asked for as it is printed
            name = next((v.name for v in self.plan.variables.values() if spelt(v.symbol) == spelt(str(name))), name)
        if name not in self.plan.variables:
            hint = suggestion(str(name), self.plan.variables)
            raise UnknownName({str(name): f"this sheet has no such input or result.{hint}"})
        if name in self.outcome.void:
            reasons = " ".join(check.message for check in self.failures)
            warnings.warn(f"{name} must not be used for design. {reasons}", stacklevel=2)
        value = self.values.get(name)
        if value is None or isinstance(value, str):
            return value
        return quantity(np.array(value) if isinstance(value, tuple) else value, self.plan.variables[name].kind)

    def __reduce__(self) -> tuple[Any, ...]:
        return self.calculation.sheet, (dict(self.given), None, self._given_doubts)

    def __deepcopy__(self, _: object) -> "Sheet":
        return self

    def __iter__(self) -> Iterator[str]:
        return iter(self.values)

    @property
    def ok(self) -> bool:
        """Whether no check fails. `status` says whether that is enough."""
        return self.verdict.ok

    @property
    def status(self) -> str:
        """The first that applies of "fails", "doubtful", "unloaded" and "holds"."""
        return self.verdict.word

    @property
    def doubts(self) -> list[Message]:
        """The warnings that the engineer must justify."""
        return list(dict.fromkeys(self.outcome.doubts))

    @property
    def unchecked(self) -> list[Message]:
        """Checks that the source demands and that were not made. `about` is the input that would make each."""
        items = (item for item in self.outcome.items if type(item) is Unchecked)
        return [message(item.text, self.plan, self.values, item.about) for item in items]

    @property
    def specification(self) -> list[Message]:
        """What the factory and the site must keep to, as lines for a drawing."""
        texts = (item.text for item in self.outcome.items if type(item) is Specification)
        usable = (text for text in texts if all(map(self.usable, placeholders(text))))
        lines = [for_drawing(text, self.plan, self.values, self.given) for text in usable]
        return lines if self.ok or not lines else [Message(NOT_FOR_USE), *lines]

    @cached_property
    def remedies(self) -> list[Remedy]:
        """If it fails or is doubtful, the few smallest changes that mend it, best first. Each has been run."""
        return remedies(self) if needs_mending(self) else []

    @cached_property
    def advice(self) -> list[Message]:
        """The remedies as sentences, or that there is none, and the largest load."""
        return advice(self)

    @property
    def checks(self) -> list[Check]:
        return list(self.outcome.checks.values())

    @property
    def failures(self) -> list[Check]:
        """The failed checks, without those that only follow from another."""
        failed = [check for check in self.checks if not check.ok]
        return [check for check in failed if not check.void] or failed

    @property
    def warnings(self) -> list[Message]:
        return list(dict.fromkeys(self.outcome.warnings))

    @property
    def utilisation(self) -> float | None:
        """The highest of the checks'. None if one fails without a utilisation, so that no failure looks low."""
        if any(check.utilisation is None for check in self.failures):
            return None
        check = self.outcome.most_used()
        return check.utilisation if check else None

    @property
    def mode(self) -> str:
        """What governs, in a few words."""
        index, labels = self.outcome.mode()
        return labels[index]

    def usable(self, name: str) -> bool:
        """Whether this result has a value that no failed check has made void."""
        return (name := as_python(name)) in self.values and name not in self.outcome.void

    def candidates(self, name: str) -> list[Any]:
        """The values that a minimum or maximum chose between."""
        step = self.plan.steps.get(name)
        expression = step.expression if step and name in self.values else None
        while expression and expression.form == "where":
            condition, then, otherwise = expression.parts
            expression = then if condition.on_floats(self.values) else otherwise
        if not step or not expression or not expression.parts:
            raise InputError({name: "is not a minimum or maximum on this sheet."})
        return [quantity(part.on_floats(self.values), step.variable.kind) for part in expression.parts]

    def replace(self, /, **inputs: Any) -> "Sheet":
        """A new sheet with these inputs changed. None takes an optional input away."""
        values, problems = self.calculation.read(inputs)
        changed = self.calculation.named(inputs)[0]
        return self.calculation.sheet({n: v for n, v in self.given.items() if n not in changed} | values, problems)

    def to_dict(self) -> dict[str, Any]:
        """Plain data for JSON, as docs/reports.md describes it. A result that must not be used has no value."""

        def entry(name: str) -> dict[str, Any]:
            kind, value = self.plan.variables[name].kind, self.values[name] if self.usable(name) else None
            value = self.given.get(name, value)  # with its sign, and also where a failure has made it void
            if isinstance(value, float):
                value = round(value) if kind is COUNT else float(f"{value / kind.factor:.15g}")
            elif isinstance(value, tuple):
                value = [float(f"{item / kind.factor:.15g}") for item in value]
            return {"value": value, "unit": kind.unit}

        computed = [name for name in self.plan.steps if name in self.values and name not in self.given]
        inputs = [name for name in self.calculation.inputs if name in self.values and name not in computed]
        return {
            "format": JSON_FORMAT,
            "wirecalc": __version__,
            "calculation": self.calculation.name,
            "ok": self.ok,
            "status": self.status,
            "mode": self.mode,
            "inputs": {name: entry(name) | {"given": name in self.given} for name in inputs},
            "results": {name: entry(name) for name in dict.fromkeys([*self.plan.key_results, *computed])},
            "checks": [vars(check) | {"message": str(check.message)} for check in self.checks],
            "warnings": [str(warning) for warning in self.warnings],
            "doubts": [str(doubt) for doubt in self.doubts],
            "unchecked": [str(line) for line in self.unchecked],
            "specification": [str(line) for line in self.specification],
        }

    def show(self, *names: str, lang: str = "en") -> Any:
        """For a notebook: the whole sheet in that language, or only the steps that are named."""
        return self._present.show(self, names, lang)

    def summary(self, lang: str = "en") -> Any:
        """For a notebook: the verdict, what is not checked, the specification, key results and checks."""
        return self._present.summary(self, lang)

    def draw(self, lang: str = "en", *, figure: str = "") -> Any:
        """For a notebook: the drawing, or the figure of that name from the hand calculation."""
        return self._present.draw(self, lang, figure)

    def to_latex(self, lang: str = "en") -> str:
        """The sheet as the body of a LaTeX document. It needs amsmath, amssymb and longtable."""
        return self._present.to_latex(self, lang)

    def save(self, path: str | os.PathLike[str], **options: Any) -> Path:
        """Write a report as .pdf, .docx, .html or .tex. The options are those of wirecalc.report."""
        return self._present.save(self, path, **options)

    def __repr__(self) -> str:
        return self._present.to_text(self, "en")

    def _repr_html_(self) -> str:
        return self.show()._repr_html_()

    def _repr_latex_(self) -> str:
        return self.to_latex()
