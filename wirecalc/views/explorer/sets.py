"""What the form can do with shared types. Each action is on behalf of the joint on show."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from ...core.values.errors import InputError
from ...core.values.inputs import not_given
from ...core.values.language import say
from ..project import Project


def use(project: Project, joint: str, name: str, _: Any) -> None:
    """Leave the set, or take it in place of those that give the same inputs."""
    calculation, _, shared = project.typed(joint)
    used, taken = dict.fromkeys(own for _, own in shared.values()), calculation.named(project.set_called(name))[0]
    displaced = {name, *(own for key, (_, own) in shared.items() if key in taken)}
    project.confirm(joint, taken)
    project.use(joint, *(own for own in used if own not in displaced), *[name] * (name not in used))


def share(project: Project, joint: str, _: Any, fields: Mapping[str, Any]) -> None:
    (_, own, shared), name = project.typed(joint), str(fields["name"]).strip()
    values = {key: value for key, (value, _) in shared.items()} | own
    chosen = {key: value for key, value in values.items() if fields.get(f"take:{key}") and not not_given(value)}
    if not name or not chosen or name in project.sets:
        raise InputError({say("Shared types"): say("give a new name, and tick at least one input.")})
    project.sets[name] = chosen
    use(project, joint, name, {})


def rename(project: Project, _: str, old: str, fields: Mapping[str, str]) -> None:
    if (new := fields["set"].strip()) == old:
        return
    if not new or new in project.sets:
        raise InputError({say("Shared types"): say("give a name that no other type has.")})
    for joint, used in _users(project, old).items():
        project.file.table("cases")[joint]["use"] = [new if own == old else own for own in used]
    project.file.rename("sets", old, new)


def delete(project: Project, _: str, name: str, __: Any) -> None:
    """Its joints keep the values."""
    for joint, used in _users(project, name).items():
        project.use(joint, *(own for own in used if own != name))
    project.file.delete("sets", name)


ACTIONS = {"use": use, "share": share, "rename_set": rename, "delete_set": delete}


def followed(project: Project, joint: str) -> dict[str, str]:
    """The type that each input follows."""
    with suppress(InputError):
        _, own, shared = project.typed(joint)
        return {key: name for key, (_, name) in shared.items() if key not in own}
    return {}


def detached(project: Project, joint: str, before: Mapping[str, str]) -> list[str]:
    """A change of the type will no longer reach these inputs, which the user may not have meant."""
    now, left = followed(project, joint), dict[str, list[str]]()
    for key in (key for key in before if key not in now):
        left.setdefault(before[key], []).append(key)
    text = "{joint} now has its own {inputs}, and no longer follows the type {name} there."
    return [say(text, joint=joint, inputs=", ".join(keys), name=name) for name, keys in left.items()]


def _users(project: Project, name: str) -> dict[str, list[str]]:
    """The joints that use this set, each with all of its sets."""
    project.set_called(name)  # a click can arrive after the set was renamed
    entries = project.file.document.unwrap().get("cases", {})
    uses = {joint: entry.get("use", []) for joint, entry in entries.items() if isinstance(entry, dict)}
    listed = {joint: used if isinstance(used, list) else [used] for joint, used in uses.items()}
    return {joint: used for joint, used in listed.items() if name in used}
