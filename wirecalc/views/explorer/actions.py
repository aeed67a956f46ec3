"""Everything that the form can do to a project, under the names that the browser sends."""

from collections.abc import Callable

from . import editing, joints, sets, transfers
from .desk import Desk
from .history import History
from .request import Request

Action = Callable[[Desk, Request], list[str] | None]  # It may return lines that the user should be told.

ACTIONS: dict[str, Action] = {
    "edit": editing.edit,
    "confirm": editing.confirm,
    "remedy": editing.take_remedy,
    "example": editing.take_example,
    "language": editing.change_language,
    "select": joints.select,
    "add": joints.add,
    "duplicate": joints.duplicate,
    "rename": joints.rename,
    "delete": joints.delete,
    "use": sets.use,
    "share": sets.share,
    "rename_set": sets.rename,
    "delete_set": sets.delete,
    "add_schedule": transfers.add_schedule,
    "open_project": transfers.open_project,
}
_NOT_UNDONE = ("select", "language", "confirm")
_MAY_LEAVE_A_SET = ("remedy", "use", "share", "rename_set", "delete_set")


def act(desk: Desk, history: History, request: Request) -> list[str]:
    """Do what is asked, whole or not at all. Returns anything that the user should be told."""
    if request.action == "undo":
        history.undo()
        return []
    action = ACTIONS[request.action]
    typing_in = set(request.fields) if request.action == "edit" else set()
    if history.is_typing_in(typing_in):  # The first keystroke took the snapshot, which is slow in a long project.
        return action(desk, request) or []
    followed = sets.followed(desk) if request.action in _MAY_LEAVE_A_SET else {}
    with history.step(undoable=request.action not in _NOT_UNDONE, typing_in=typing_in):
        told = action(desk, request) or []
    if followed:
        told += sets.detached(desk, followed)
    return told
