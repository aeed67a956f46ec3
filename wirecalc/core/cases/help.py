"""What Shift+Tab and Tab show of a calculation's inputs, which are known only once it is defined."""

import inspect
import textwrap
from collections.abc import Callable, Iterable, Mapping
from functools import wraps
from types import MethodType
from typing import Any, TypeVar, cast

from ..values.inputs import Input
from .case import Case
from .definition import Definition

Method = TypeVar("Method", bound=Callable[..., Any])

_INDENT = " " * 4
_WIDTH = 100


def docstring(calculation: Definition, procedure: Callable[..., None]) -> str:
    """The help of a calculation. Its first worked example is written out as a call."""
    parts = [
        calculation.title,
        _arguments(calculation.inputs.values()),
        f"Returns:\n{_INDENT}A sheet with the results, the checks and the verdict.",
    ]
    if example := next(iter(calculation.examples.values()), None):
        if (procedure.__module__ or "").startswith("wirecalc.methods."):
            lines = [
                f">>> from wirecalc import {calculation.name.partition('.')[0]}",
                *_call(calculation.name, example),
            ]
        else:
            lines = _call(procedure.__name__, example)
        parts.append("Examples:\n" + textwrap.indent("\n".join(lines), _INDENT))
    return "\n\n".join(parts)


def signature(calculation: Definition) -> inspect.Signature:
    defaults = {i.name: inspect.Parameter.empty if i.required else i.default for i in calculation.inputs.values()}
    return inspect.Signature(_keywords(defaults))


def taking_inputs(method: Method) -> Method:
    """Let a sheet's method show its calculation's inputs in place of `**inputs`."""
    return cast(Method, _TakingInputs(method))


class _Unchanged:
    def __repr__(self) -> str:
        return "unchanged"


class _TakingInputs:
    """The method is made once for each calculation and kept there, so that a sheet carries nothing for it."""

    def __init__(self, method: Callable[..., Any]) -> None:
        self._method = method
        self._key = f"_{method.__name__}_of_a_sheet"

    def __get__(self, case: Case | None, owner: type | None = None) -> Callable[..., Any]:
        if case is None:
            return self._method
        kept = vars(case.calculation)  # A reload renews these, so the help follows an edited calculation.
        if self._key not in kept:
            kept[self._key] = self._made_for(case.calculation)
        return MethodType(kept[self._key], case)

    def _made_for(self, calculation: Definition) -> Callable[..., Any]:
        @wraps(self._method)
        def method(case: Case, /, **inputs: Any) -> Any:
            return self._method(case, **inputs)

        inputs = calculation.inputs
        parts = inspect.cleandoc(method.__doc__ or "").split("\n\n")
        method.__doc__ = "\n\n".join(_arguments(inputs.values()) if p.startswith("Args:") else p for p in parts)
        itself = inspect.Parameter("_sheet", inspect.Parameter.POSITIONAL_ONLY)
        vars(method)["__signature__"] = inspect.Signature([itself, *_keywords(dict.fromkeys(inputs, _Unchanged()))])
        return method


def _arguments(inputs: Iterable[Input]) -> str:
    return "\n".join(["Args:", *(f"{_INDENT}{i.name}: {i.meaning} ({i.expected})" for i in inputs)])


def _keywords(defaults: Mapping[str, object]) -> list[inspect.Parameter]:
    return [inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=value) for name, value in defaults.items()]


def _call(name: str, inputs: Mapping[str, Any]) -> list[str]:
    rows = [""]
    for key, value in inputs.items():
        argument = f" {key}={_literal(value)},"
        if rows[-1] and len(rows[-1] + argument) > _WIDTH:
            rows.append("")
        rows[-1] += argument
    return [f">>> sheet = {name}(", *(f"...    {row}" for row in rows), "... )"]


def _literal(value: object) -> str:
    """A quantity is written as text, so that the call needs no units to be imported."""
    return repr(value) if isinstance(value, int | float | list | tuple | dict | None) else f'"{value}"'
