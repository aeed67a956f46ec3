"""The actions on a project's sets, which the form calls shared types. Each is on behalf of the joint on show."""

from collections.abc import Mapping

from ...core.values.errors import InputError
from ...core.values.inputs import not_given
from ...core.values.language import say
from ..project import Project
from ..project.entries import sets_used
from .desk import Desk
from .request import Request


def use(desk: Desk, request: Request) -> None:
    _take_or_leave(desk.project, desk.name, request.argument)


def share(desk: Desk, request: Request) -> None:
    """Make a set of the inputs that are ticked, and let the joint use it."""
    project = desk.project
    values = project.entries.typed(desk.name).values()
    name = request.text("name").strip()
    chosen = {key: value for key, value in values.items() if request.is_ticked(f"take:{key}") and not not_given(value)}
    if not name or not chosen or name in project.sets:
        raise InputError({say("Shared types"): say("give a new name, and tick at least one input.")})
    project.sets[name] = chosen
    _take_or_leave(project, desk.name, name)


def rename(desk: Desk, request: Request) -> None:
    project = desk.project
    old = request.argument
    new = request.text("set").strip()
    if new == old:
        return
    if not new or new in project.sets:
        raise InputError({say("Shared types"): say("give a name that no other type has.")})
    for joint, used in _users(project, old).items():
        project.entries.case_called(joint)["use"] = [new if name == old else name for name in used]
    project.file.rename("sets", old, new)


def delete(desk: Desk, request: Request) -> None:
    """Its joints keep the values."""
    project = desk.project
    name = request.argument
    for joint, used in _users(project, name).items():
        project.entries.use(joint, [other for other in used if other != name])
    project.file.delete("sets", name)


def followed(desk: Desk) -> dict[str, str]:
    """The set that each input follows."""
    typed = desk.typed()
    return typed.followed() if typed else {}


def detached(desk: Desk, before: Mapping[str, str]) -> list[str]:
    """Tell of the inputs that a change of their set will no longer reach, which the user may not have meant."""
    now = followed(desk)
    keys_by_set: dict[str, list[str]] = {}
    for key, name in before.items():
        if key not in now:
            keys_by_set.setdefault(name, []).append(key)
    text = "{joint} now has its own {inputs}, and no longer follows the type {name} there."
    return [say(text, joint=desk.name, inputs=", ".join(keys), name=name) for name, keys in keys_by_set.items()]


def _take_or_leave(project: Project, joint: str, name: str) -> None:
    """Leave the set if the joint uses it. Otherwise take it, in place of those that give any of the same inputs."""
    typed = project.entries.typed(joint)
    given, _ = typed.calculation.named(project.entries.set_called(name))
    displaced = {shared.set_name for key, shared in typed.shared.items() if key in given}
    sets = [other for other in typed.sets() if other != name and other not in displaced]
    if name not in typed.sets():
        sets.append(name)
    project.cases.confirm(joint, given)
    project.entries.use(joint, sets)


def _users(project: Project, name: str) -> dict[str, list[str]]:
    """The joints that use this set, each with all of its sets."""
    project.entries.set_called(name)  # This refuses a click that arrives after the set was renamed.
    cases = project.file.document.unwrap().get("cases", {})
    used = {joint: sets_used(entry) for joint, entry in cases.items() if isinstance(entry, dict)}
    return {joint: sets for joint, sets in used.items() if name in sets}
