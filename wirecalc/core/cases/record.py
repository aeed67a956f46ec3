"""A case as plain data for JSON. docs/reports.md describes the format."""

from typing import Any

from ..values.bare import Value
from ..values.kinds import COUNT, Kind
from ..values.version import __version__
from .case import Case

JSON_FORMAT = 1

Json = dict[str, Any]


def record(case: Case) -> Json:
    computed = [name for name in case.plan.steps if name in case.values and name not in case.given]
    inputs = [name for name in case.calculation.inputs if name in case.values and name not in computed]
    recorded: Json = {
        "format": JSON_FORMAT,
        "wirecalc": __version__,
        "calculation": case.calculation.name,
        "ok": case.ok,
        "status": case.status,
        "mode": case.mode,
        "inputs": {name: _entry(case, name) | {"given": name in case.given} for name in inputs},
        "results": {name: _entry(case, name) for name in dict.fromkeys([*case.plan.key_results, *computed])},
        "checks": [vars(check) | {"message": str(check.message)} for check in case.checks],
        "load_utilisation": case.load_utilisation,
        "warnings": [str(warning) for warning in case.warnings],
        "doubts": [str(doubt) for doubt in case.doubts],
        "unchecked": [str(line) for line in case.unchecked],
        "specification": [str(line) for line in case.specification],
    }
    if case.governing:
        recorded["governing"] = case.governing
        recorded["combinations"] = [vars(combination) for combination in case.combinations]
        for name in case.governing:
            kind = case.plan.variables[name].kind
            values = {combination: _in_unit(value, kind) for combination, value in case.given[name].items()}
            recorded["inputs"][name]["combinations"] = values
    if inherited := [name for name in case.plan.idle if name in case.inherited]:
        recorded["inherited"] = inherited  # Without this, these unused inputs would be doubts when it is loaded.
    return recorded


def _entry(case: Case, name: str) -> Json:
    """A given value keeps its sign, and stays where a failure has made it void. A void result has no value."""
    kind = case.plan.variables[name].kind
    value = case.values[name] if case.usable(name) else None
    if name in case.given:
        value = case.acting(name)
    return {"value": _in_unit(value, kind), "unit": kind.unit}


def _in_unit(value: Value, kind: Kind) -> Value:
    if isinstance(value, tuple):
        return [float(f"{item / kind.factor:.15g}") for item in value]
    if isinstance(value, float):
        return round(value) if kind is COUNT else float(f"{value / kind.factor:.15g}")
    return value
