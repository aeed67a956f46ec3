"""How far each input may go while the others stay."""

import math
from collections.abc import Container, Mapping
from typing import Any, NamedTuple

import numpy as np

from ...core.cases.search import Trial, lattice
from ...core.cases.sheet import Sheet
from ...core.plans import remarks
from ...core.values.bare import Value
from ...core.values.errors import InputError
from ...core.values.inputs import Input
from ...core.values.kinds import COUNT
from ...core.values.language import say

CHUNK = 16_384


class Margin(NamedTuple):
    """In N and mm. The ends are NaN if no value of this input alone makes the case hold."""

    value: float
    lowest: float
    highest: float
    below: str  # what ends the range on that side
    above: str


def ranges(sheet: Sheet, only: Container[str] | None = None) -> dict[str, Margin]:
    """Round each value, or nearest to it if the case does not hold as it is."""
    given, inputs = _with_defaults(sheet), sheet.calculation.inputs
    names = [n for n, i in inputs.items() if type(i) is Input and n in given and n in sheet.plan.used]
    names = [name for name in names if only is None or name in only]
    numbers = {name: np.union1d(lattice(inputs[name], sheet.values[name]), sheet.values[name]) for name in names}
    found = _scan(sheet, given, numbers)
    runs = {name: _run(found[name][0], numbers[name], sheet.values[name]) for name in names}
    faults = _gaps(sheet, given, {name: (numbers[name][run], found[name][1][run]) for name, run in runs.items()})
    margins = {}
    for name, run in runs.items():
        value, points = sheet.values[name], numbers[name]
        if run.start == run.stop:
            margins[name] = Margin(value, math.nan, math.nan, "", "")
            continue
        centre = min(max(value, points[run.start]), points[run.stop - 1])
        outside = np.concatenate([points[: run.start][-1:], points[run.stop :][:1], faults[name]])
        under, over = outside[outside < centre].max(initial=-np.inf), outside[outside > centre].min(initial=np.inf)
        inside = points[(points > under) & (points < over)]
        margins[name] = Margin(value, inside[0], inside[-1], _why(sheet, name, under), _why(sheet, name, over))
    return margins


def _with_defaults(sheet: Sheet) -> dict[str, Value]:
    """Given, so that they can vary; but not one that would call for further inputs."""
    defaults = [n for n in sheet.plan.used if n not in sheet.given and isinstance(sheet.values.get(n), float)]

    def will_do(names: list[str]) -> bool:
        problems: dict[str, str] = {}
        return bool(sheet.calculation.plan({**sheet.given, **dict.fromkeys(names, 1.0)}, problems)) and not problems

    defaults = defaults if will_do(defaults) else [name for name in defaults if will_do([name])]
    return dict(sheet.given) | {name: sheet.values[name] for name in defaults}


def _scan(sheet: Sheet, given: Mapping[str, Value], numbers: Mapping[str, Any]) -> dict[str, tuple[Any, Any]]:
    """For each input's values: whether the case holds, and a number that changes wherever a count does."""
    owner = np.repeat(np.arange(len(numbers)), [len(points) for points in numbers.values()])
    flat, holds, counts = np.concatenate([[], *numbers.values()]), np.zeros(len(owner), bool), np.zeros(len(owner))
    follows = {name: source for name, source in sheet.plan.same_as.items() if name in given and name not in sheet.given}
    names = list(numbers)
    for part in (slice(start, start + CHUNK) for start in range(0, len(flat), CHUNK)):
        arrays = {names[i]: np.where(owner[part] == i, flat[part], given[names[i]]) for i in np.unique(owner[part])}
        for name, source in follows.items():
            if source in arrays:
                own: Any = arrays.get(name, given[name])
                arrays[name] = np.where(owner[part] == names.index(source), flat[part], own)
        with np.errstate(all="ignore"):
            trial = Trial(sheet.calculation, given, arrays)
            holds[part] = trial.mended()
            steps = [name for name, step in sheet.plan.steps.items() if step.variable.kind is COUNT and step.names]
            counts[part] = sum(np.nan_to_num(trial.batch[name]) * math.pi**i for i, name in enumerate(steps))
    return {name: (holds[owner == i], counts[owner == i]) for i, name in enumerate(names)}


def _run(holds: Any, points: Any, value: float) -> slice:
    """The stretch that holds and is nearest to the value."""
    if not holds.any():
        return slice(0, 0)
    choices = (
        np.flatnonzero(holds & (points != 0)) if value and (holds & (points != 0)).any() else np.flatnonzero(holds)
    )
    nearest, fails = choices[np.abs(points[choices] - value).argmin()], np.flatnonzero(~holds)
    return slice(fails[fails < nearest].max(initial=-1) + 1, fails[fails > nearest].min(initial=len(holds)))


def _gaps(sheet: Sheet, given: Mapping[str, Value], runs: Mapping[str, tuple[Any, Any]]) -> dict[str, Any]:
    """Values that fail between two that hold. They lie where a count jumps, so those places are looked at closer."""
    faults = {name: np.zeros(0) for name in runs}
    closer = {
        name: (p[None, :], c[None, :]) for name, (p, c) in runs.items() if sheet.plan.variables[name].kind is not COUNT
    }
    for _ in range(2):
        numbers = {}
        for name, (points, counts) in closer.items():
            if (jumps := np.diff(counts) != 0).any():
                numbers[name] = np.linspace(points[:, :-1][jumps], points[:, 1:][jumps], 64, axis=1)
        found = _scan(sheet, given, {name: points.ravel() for name, points in numbers.items()})
        closer = {name: (points, found[name][1].reshape(points.shape)) for name, points in numbers.items()}
        faults |= {n: np.append(faults[n], points.ravel()[~found[n][0]]) for n, points in numbers.items()}
    return faults


def _why(sheet: Sheet, name: str, value: float) -> str:
    if math.isinf(value):
        return say("Nothing, as far as was tried")
    try:
        if not sheet.calculation.inputs[name].possible(value / sheet.plan.variables[name].kind.factor):
            return say("What is possible")
        beyond = Sheet.of(sheet.calculation, {**sheet.given, name: float(value)})
    except InputError:
        return say("What is possible")
    if not beyond.ok:
        return beyond.failures[0].title
    doubt = beyond.doubts[0]
    if doubt.template == remarks.UNTESTED:
        return say("The tested range ({source})", source=doubt.fields["source"])
    if doubt.template in (remarks.UNSAFE, remarks.DEPARTS):
        return say("The source's value")
    return say("Our usual range") if "usual" in doubt.fields else doubt
