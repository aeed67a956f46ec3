"""What differs between two states of a project."""

import math
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from ... import catalogue
from ...core.cases.definition import Definition
from ...core.cases.record import Json
from ...core.cases.sheet import Sheet
from ...core.cases.status import Status
from ...core.values.bare import Values
from ...core.values.combinations import Combinations
from ...core.values.errors import InputError
from ...core.values.kinds import COUNT
from ...core.values.language import local, tr
from ...core.values.numerals import percent, with_unit, write_number
from ..documents.dossier import Change
from . import spelling


class State(NamedTuple):
    """The joints as a revision keeps them, by name."""

    joints: Mapping[str, Json]
    version: str


def joint_state(case: Sheet | InputError, calculation: str, type_name: str) -> Json:
    if isinstance(case, InputError):
        return {"calculation": calculation, "status": Status.ERROR.word, "inputs": {}, "results": {}}
    results: Json = {}
    for name in case.plan.key_results:
        if name not in case.given:
            kind = case.plan.variables[name].kind
            number = float(f"{case.values[name] / kind.factor:.9g}") if case.usable(name) else None
            results[name] = [round(number) if number and kind is COUNT else number, kind.unit]
    used = case.load_utilisation
    return {
        "calculation": calculation,
        "type": type_name,
        "status": case.status,
        "load utilisation": None if used is None else float(f"{used:.9g}"),
        "inputs": spelling.all_written(case.calculation, case.given),
        "results": results,
    }


def between(old: State, new: State, lang: str) -> list[Change]:
    """The changes in the order of the new joints, and then the joints that are removed."""
    earlier_names = _earlier_names(old.joints, new.joints)
    changes = []
    for name, joint in new.joints.items():
        was = earlier_names.get(name)
        if was is None:
            changes.append(Change(name, tr("added", lang), "", tr(joint["status"], lang)))
            continue
        if was != name:
            changes.append(Change(name, tr("renamed", lang), was, name))
        if joint.get("gone") and not old.joints[was].get("gone"):
            changes.append(Change(name, tr("no longer in the table", lang), "", ""))
        upgrade = f" (wirecalc {old.version} → {new.version})" if old.version != new.version else ""
        changes += [Change(name, *found) for found in _of_joint(old.joints[was], joint, upgrade, lang)]
    kept = set(earlier_names.values())
    removed = (name for name in old.joints if name not in kept)
    return changes + [Change(name, tr("removed", lang), tr(old.joints[name]["status"], lang), "") for name in removed]


def input_changes(calculation: Definition, old: Values, new: Values, lang: str) -> Iterator[tuple[str, str, str]]:
    """Each input that differs, with its old and new value. A load's combinations come one by one."""
    for name, definition in calculation.inputs.items():
        was = old.get(name)
        now = new.get(name)
        if isinstance(was, Combinations) and isinstance(now, Combinations):
            triples = [(f"{name}, {one}", was.get(one), now.get(one)) for one in {**was, **now}]
        else:
            triples = [(name, was, now)]
        for what, before, after in triples:
            if before != after:
                yield what, spelling.shown(definition, before, lang), spelling.shown(definition, after, lang)


def _earlier_names(old: Mapping[str, Json], new: Mapping[str, Json]) -> dict[str, str]:
    """Each joint's name in the old state. One that is new, and just like one that is removed, is that one renamed."""
    names = {name: joint["was"] for name, joint in new.items() if joint.get("was") in old}
    taken = set(names.values())
    names |= {name: name for name in new if name in old and name not in names and name not in taken}
    taken = set(names.values())
    removed: dict[str, list[str]] = {}
    for name, joint in old.items():
        if name not in taken and joint["inputs"]:
            removed.setdefault(repr([joint["calculation"], joint["inputs"]]), []).append(name)
    for name, joint in new.items():
        if name not in names and (alike := removed.get(repr([joint["calculation"], joint["inputs"]]))):
            names[name] = alike.pop(0)
    return names


def _of_joint(old: Json, new: Json, upgrade: str, lang: str) -> Iterator[tuple[str, str, str]]:
    causes = []
    if old["calculation"] != new["calculation"]:
        causes.append((tr("calculation", lang), old["calculation"], new["calculation"]))
    elif old["inputs"] and new["inputs"]:
        calculation = catalogue.find(new["calculation"])
        causes += input_changes(
            calculation, calculation.read(old["inputs"])[0], calculation.read(new["inputs"])[0], lang
        )
        if old.get("type", "") != new.get("type", ""):
            yield tr("type", lang), old.get("type") or "–", new.get("type") or "–"
    yield from causes
    # A result follows from the inputs, so only the design is listed, unless nothing but the program has changed.
    reason = upgrade if new["inputs"] and not causes else ""
    for name, (now, unit) in new["results"].items():
        was, _ = old["results"].get(name, [now, unit])
        is_design = isinstance(was, int) or isinstance(now, int)
        if (is_design or not causes) and _differ(was, now):
            yield name + reason, _number(was, unit, lang), _number(now, unit, lang)
    was, now = old.get("load utilisation"), new.get("load utilisation")
    if not causes and new["inputs"] and _differ(was, now):
        yield tr("load utilisation", lang) + reason, _percent(was), _percent(now)
    if old["status"] != new["status"]:
        yield tr("status", lang) + reason, tr(old["status"], lang), tr(new["status"], lang)


def _percent(used: float | None) -> str:
    return "–" if used is None else percent(used)


def _differ(was: float | None, now: float | None) -> bool:
    return was != now and (was is None or now is None or not math.isclose(was, now, rel_tol=1e-6))


def _number(value: float | None, unit: str, lang: str) -> str:
    return "–" if value is None else local(with_unit(write_number(value, 6), unit), lang)
