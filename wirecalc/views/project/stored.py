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


def load(source: files.PathLike | Mapping[str, Any]) -> Sheet:
    """Calculate a stored case again, from a JSON file or from what `to_dict` returned.

    If it now comes out otherwise, the sheet has a warning that says how.
    """
    place = "source" if isinstance(source, Mapping) else str(source)
    try:
        stored = source if isinstance(source, Mapping) else json.loads(files.decode(files.read(Path(source))))
        if stored["format"] != JSON_FORMAT:
            later = (
                "has format {number}, and this wirecalc reads format {known}. Upgrade wirecalc. The file is untouched."
            )
            raise ValueError(say(later, number=quoted(stored["format"]), known=JSON_FORMAT))
        given = {name: _text(entry) for name, entry in stored["inputs"].items() if entry["given"]}
        sheet = catalogue.find(stored["calculation"])(**given)
        changes = _changes(stored, sheet.to_dict())
    except InputError:
        raise
    except (KeyError, TypeError, AttributeError):
        raise InputError({place: "is not what wirecalc writes as JSON."}) from None
    except ValueError as error:
        cause = f"line {error.lineno} is not valid JSON." if isinstance(error, json.JSONDecodeError) else reason(error)
        raise InputError({place: cause}) from None
    if changes:
        text = "The results differ from those that wirecalc {version} stored: {changes}."
        sheet.outcome.warnings.insert(
            0, note := say(text, version=stored.get("wirecalc", ""), changes="; ".join(changes))
        )
        warnings.warn(note, stacklevel=2)
    return sheet


def _text(entry: Mapping[str, Any]) -> str:
    value = entry["value"]
    if isinstance(value, str):
        return value
    numbers = "; ".join(f"{number:.14e}" for number in (value if isinstance(value, list) else [value]))
    return f"{numbers} {entry['unit']}"


def _changes(old: Mapping[str, Any], new: Mapping[str, Any]) -> list[str]:
    changes = [f"{key}: {old[key]} → {new[key]}" for key in ("ok", "status") if old.get(key, new[key]) != new[key]]
    if "status" not in old and old["ok"] and new["status"] == Status.DOUBTFUL.word:  # 0.1.0 had no status.
        changes.append("OK → doubtful")
    for name, entry in old["results"].items():
        was, now = entry["value"], (new["results"] | new["inputs"]).get(name, entry)["value"]
        if was != now and (was is None or now is None or not math.isclose(was, now, rel_tol=1e-9)):
            shown = ("–" if value is None else f"{value:.6g} {entry['unit']}".strip() for value in (was, now))
            changes.append(f"{name}: {' → '.join(shown)}")
    return changes
