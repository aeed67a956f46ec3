"""How far each input may go while the others stay."""

import math
from collections.abc import Container, Mapping
from typing import NamedTuple

import numpy as np

from ...core.cases.search import Trial, lattice, to_obtain_anew
from ...core.cases.sheet import Sheet
from ...core.plans import remarks
from ...core.values.bare import Array, Indices, Mask, Numbers, Value, Values
from ...core.values.errors import InputError
from ...core.values.inputs import Input
from ...core.values.kinds import COUNT
from ...core.values.language import Message, say
from .grid import CHUNK

ZOOMS = 2  # A jump of a count is looked at closer this many times.
ZOOM_POINTS = 64


class Margin(NamedTuple):
    """In N and mm. The ends are NaN if no value of this input alone makes the case hold."""

    value: float
    lowest: float
    highest: float
    below: str  # This says what ends the range on that side.
    above: str


class _Scan(NamedTuple):
    """How the case comes out at some values of one input."""

    points: Array
    holds: Mask
    counts: Array  # This number changes wherever a count does, such as the number of boxes.

    def part(self, span: slice) -> "_Scan":
        return _Scan(self.points[span], self.holds[span], self.counts[span])


def ranges(sheet: Sheet, only: Container[str] | None = None) -> dict[str, Margin]:
    """For each numeric input, the range round its value in which the case holds, or else the nearest such range."""
    given = _with_defaults(sheet)
    points = {}
    for name, definition in sheet.calculation.inputs.items():
        can_vary = type(definition) is Input and name in given and name in sheet.plan.used
        if can_vary and (only is None or name in only):
            points[name] = np.union1d(lattice(definition, sheet.values[name]), sheet.values[name])
    scans = _scan(sheet, given, points)
    runs = {name: _run(scan, sheet.values[name]) for name, scan in scans.items()}
    gaps = _gaps(sheet, given, {name: scan.part(runs[name]) for name, scan in scans.items()})
    return {name: _margin(sheet, name, points[name], runs[name], gaps[name]) for name in points}


def _margin(sheet: Sheet, name: str, points: Array, run: slice, gaps: Array) -> Margin:
    """The case holds at the `run` of the points, but fails at the `gaps` between them."""
    value = sheet.values[name]
    if run.start == run.stop:
        return Margin(value, math.nan, math.nan, "", "")
    centre = min(max(value, points[run.start]), points[run.stop - 1])
    failing = np.concatenate([points[: run.start], points[run.stop :], gaps])
    under = failing[failing < centre].max(initial=-np.inf)
    over = failing[failing > centre].min(initial=np.inf)
    inside = points[(points > under) & (points < over)]
    return Margin(value, inside[0], inside[-1], _why(sheet, name, under), _why(sheet, name, over))


def _with_defaults(sheet: Sheet) -> dict[str, Value]:
    """The inputs, with the defaults as if they were given, so that they can vary.

    A default is left out if giving it would call for further inputs.
    """

    def can_be_given(names: list[str]) -> bool:
        problems: dict[str, str] = {}
        plan = sheet.calculation.plan({**sheet.given, **dict.fromkeys(names, 1.0)}, problems)
        return plan is not None and not problems

    defaults = [
        name for name in sheet.plan.used if name not in sheet.given and isinstance(sheet.values.get(name), float)
    ]
    if not can_be_given(defaults):
        defaults = [name for name in defaults if can_be_given([name])]
    return dict(sheet.given) | {name: sheet.values[name] for name in (*defaults, *sheet.governing)}


def _scan(sheet: Sheet, given: Values, points: Mapping[str, Array]) -> dict[str, _Scan]:
    """Try each input at its points while the others stay. For speed, all the points are laid end to end."""
    names = list(points)
    values = np.concatenate([[], *points.values()])
    owners = np.repeat(np.arange(len(names)), [len(own) for own in points.values()])  # These index `names`.
    holds = np.zeros(len(values), bool)
    counts = np.zeros(len(values))
    for start in range(0, len(values), CHUNK):
        part = slice(start, start + CHUNK)
        arrays = _one_at_a_time(sheet, given, names, owners[part], values[part])
        with np.errstate(all="ignore"):
            trial = Trial(sheet, given, arrays, in_governing=True)
            holds[part] = trial.sound()
            counts[part] = _counts(sheet, trial)
    return {name: _Scan(points[name], holds[owners == i], counts[owners == i]) for i, name in enumerate(names)}


def _one_at_a_time(sheet: Sheet, given: Values, names: list[str], owners: Indices, values: Array) -> dict[str, Array]:
    """Arrays of inputs in which each of the values goes to its owner, and the other inputs stay as given."""
    arrays = {names[i]: np.where(owners == i, values, given[names[i]]) for i in np.unique(owners)}
    # An input whose default is another input's value must follow that input.
    for name, source in sheet.plan.same_as.items():
        if name in given and name not in sheet.given and source in arrays:
            otherwise: Value = arrays.get(name, given[name])
            arrays[name] = np.where(owners == names.index(source), values, otherwise)
    return arrays


def _counts(sheet: Sheet, trial: Trial) -> Numbers:
    """All the calculated counts as one number. With powers of π as weights, no two changes can cancel."""
    names = [name for name, step in sheet.plan.steps.items() if step.variable.kind is COUNT and step.names]
    return sum(np.nan_to_num(trial.batch[name]) * math.pi**i for i, name in enumerate(names))


def _run(scan: _Scan, value: float) -> slice:
    """The stretch of points that holds and is nearest to the value."""
    if not scan.holds.any():
        return slice(0, 0)
    # Zero often means that a part is left out, so it is the nearest only if nothing else holds.
    holds_off_zero = scan.holds & (scan.points != 0)
    candidates = np.flatnonzero(holds_off_zero if value and holds_off_zero.any() else scan.holds)
    nearest = candidates[np.abs(scan.points[candidates] - value).argmin()]
    fails = np.flatnonzero(~scan.holds)
    start = fails[fails < nearest].max(initial=-1) + 1
    stop = fails[fails > nearest].min(initial=len(scan.holds))
    return slice(start, stop)


def _gaps(sheet: Sheet, given: Values, runs: Mapping[str, _Scan]) -> dict[str, Array]:
    """Values that fail between two that hold. They lie where a count jumps, so those places are looked at closer."""
    gaps = {name: np.zeros(0) for name in runs}
    # Each row of these points and counts is one stretch to look at. At first that is the whole run.
    stretches = {
        name: (run.points[np.newaxis], run.counts[np.newaxis])
        for name, run in runs.items()
        if sheet.plan.variables[name].kind is not COUNT
    }
    for _ in range(ZOOMS):
        closer = {}
        for name, (points, counts) in stretches.items():
            jumps = np.diff(counts) != 0
            if jumps.any():
                before = points[:, :-1][jumps]
                after = points[:, 1:][jumps]
                closer[name] = np.linspace(before, after, ZOOM_POINTS, axis=1)
        stretches = {}
        for name, scan in _scan(sheet, given, {name: points.ravel() for name, points in closer.items()}).items():
            gaps[name] = np.append(gaps[name], scan.points[~scan.holds])
            stretches[name] = (closer[name], scan.counts.reshape(closer[name].shape))
    return gaps


def _why(sheet: Sheet, name: str, value: float) -> str:
    """What ends a range, where `value` is the first beyond it."""
    if math.isinf(value):
        return say("Nothing, as far as was tried")
    try:
        if not sheet.calculation.inputs[name].possible(value / sheet.plan.variables[name].kind.factor):
            return say("What is possible")
        beyond = sheet.neighbour({**sheet.given, name: sheet.with_governing(name, float(value))})
    except InputError:
        return say("What is possible")
    if not beyond.ok:
        return beyond.failures[0].title
    if beyond.doubts:
        return _in_brief(beyond.doubts[0])
    return say("{names} must be obtained anew", names=to_obtain_anew(sheet, beyond))


def _in_brief(doubt: Message) -> str:
    if doubt.template == remarks.UNTESTED:
        return say("The tested range ({source})", source=doubt.fields["source"])
    if doubt.template in (remarks.UNSAFE, remarks.DEPARTS):
        return say("The source's value")
    return say("Our usual range") if "usual" in doubt.fields else doubt
