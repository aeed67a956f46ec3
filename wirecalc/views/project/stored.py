"""A sheet again, from its JSON."""

import json
import math
import warnings
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from ... import catalogue
from ...core.cases.record import JSON_FORMAT
from ...core.cases.sheet import Sheet
from ...core.cases.status import Status
from ...core.values.errors import InputError, quoted, reason
from ...core.values.language import say
from ..documents import files

Stored = Mapping[str, Any]  # This should be JSON that wirecalc wrote, but the user may hand in anything.


def load(source: files.PathLike | Stored) -> Sheet:
    """Calculate a stored case again. If it now comes out otherwise, the sheet has a warning that says how.

    Args:
        source: The path of a JSON file that wirecalc wrote, or the dict that `sheet.to_dict()` returned.

    Returns:
        The sheet, calculated from the stored inputs.

    Examples:
        >>> from wirecalc import bulletin, load
        >>> stored = bulletin.wall.example().to_dict()
        >>> load(stored)["n_box"]
        11
    """
    place = "source" if isinstance(source, Mapping) else str(source)
    try:
        stored = _read(source)
        sheet = _calculate(stored)
        changes = _changes(stored, sheet.to_dict())
    except InputError:
        raise
    except (KeyError, TypeError, AttributeError):
        raise InputError({place: "is not what wirecalc writes as JSON."}) from None
    except RecursionError:
        raise InputError({place: "is nested far deeper than anything that wirecalc writes as JSON."}) from None
    except json.JSONDecodeError as error:
        raise InputError({place: f"line {error.lineno} is not valid JSON."}) from None
    except ValueError as error:
        raise InputError({place: reason(error)}) from None
    if changes:
        text = "The results differ from those that wirecalc {version} stored: {changes}."
        note = say(text, version=stored.get("wirecalc", ""), changes="; ".join(changes))
        sheet.outcome.warnings.insert(0, note)
        warnings.warn(note, stacklevel=2)
    return sheet


def _read(source: files.PathLike | Stored) -> Stored:
    if isinstance(source, Mapping):
        return source
    return json.loads(files.decode(files.read(Path(source))))


def _calculate(stored: Stored) -> Sheet:
    if stored["format"] != JSON_FORMAT:
        later = "has format {number}, and this wirecalc reads format {known}. Upgrade wirecalc. The file is untouched."
        raise ValueError(say(later, number=quoted(stored["format"]), known=JSON_FORMAT))
    given = {name: _as_typed(entry) for name, entry in stored["inputs"].items() if entry["given"]}
    calculation = catalogue.find(stored["calculation"])
    return Sheet.of(calculation, *calculation.read(given), inherited=stored.get("inherited", ()))


def _as_typed(entry: Stored) -> object:
    if "combinations" in entry:
        combinations = entry["combinations"].items()
        return {name: _as_typed({"value": value, "unit": entry["unit"]}) for name, value in combinations}
    value = entry["value"]
    if value is None or isinstance(value, str):
        return value
    numbers = value if isinstance(value, list) else [value]
    text = "; ".join(f"{number:.14e}" for number in numbers)
    return f"{text} {entry['unit']}"


def _changes(old: Stored, new: Stored) -> list[str]:
    changes = []
    for key in ("ok", "status"):
        if key in old and old[key] != new[key]:
            changes.append(f"{key}: {old[key]} → {new[key]}")
    # The JSON of 0.1.0 has no status.
    if "status" not in old and old["ok"] and Status.called(new["status"]) is Status.DOUBTFUL:
        changes.append("OK → doubtful")
    entries = new["results"] | new["inputs"]
    for name, entry in old["results"].items():
        was = entry["value"]
        now = entries.get(name, entry)["value"]
        if _differ(was, now):
            changes.append(f"{name}: {_shown(was, entry['unit'])} → {_shown(now, entry['unit'])}")
    return changes


def _differ(was: float | None, now: float | None) -> bool:
    if was == now:
        return False
    return was is None or now is None or not math.isclose(was, now, rel_tol=1e-9)


def _shown(value: float | None, unit: str) -> str:
    return "–" if value is None else f"{value:.6g} {unit}".strip()
