"""Everything that the form can do to a project, under the names that the browser sends."""

from collections.abc import Callable

from . import combinations, editing, grid, joints, sets, transfers
from .desk import Desk
from .history import History
from .request import Request

Action = Callable[[Desk, Request], list[str] | None]  # It may return lines that the user should be told.

# These change what is on show, and not the project.
LOOKING: dict[str, Action] = {
    "select": joints.select,
    "table": joints.show_table,
    "column": grid.add_column,
    "import": transfers.start_import,
    "import_set": transfers.set_import,
    "import_cancel": transfers.cancel_import,
}
CHANGING: dict[str, Action] = {
    "edit": editing.edit,
    "confirm": editing.confirm,
    "remedy": editing.take_remedy,
    "example": editing.take_example,
    "language": editing.change_language,
    "cells": grid.take_cells,
    "add": joints.add,
    "duplicate": joints.duplicate,
    "rename": joints.rename,
    "delete": joints.delete,
    "choose": joints.choose,
    "gone": joints.settle_gone,
    "add_combination": combinations.add,
    "rename_combination": combinations.rename,
    "remove_combination": combinations.remove,
    "use": sets.use,
    "share": sets.share,
    "rename_set": sets.rename,
    "delete_set": sets.delete,
    "import_apply": transfers.apply_import,
    "open_project": transfers.open_project,
    "issue": transfers.issue,
}
_NOT_UNDONE = ("language", "confirm")
_MAY_LEAVE_A_SET = ("remedy", "use", "share", "rename_set", "delete_set")


def is_looking(request: Request) -> bool:
    """Whether there will be nothing to save."""
    is_for_import = request.action == "edit" and all(key.startswith("import:") for key in request.fields)
    return is_for_import or request.action in (*LOOKING, "tab", "download")


def act(desk: Desk, history: History, request: Request) -> list[str]:
    """Do what is asked, whole or not at all. Returns anything that the user should be told."""
    if request.action in ("undo", "redo"):
        (history.undo if request.action == "undo" else history.redo)()
        return []
    action = (LOOKING | CHANGING)[request.action]
    typing_in = {f"{desk.name}/{key}" for key in request.fields} if request.action == "edit" else set()
    # The first keystroke took the snapshot, which is slow in a long project.
    if is_looking(request) or history.is_typing_in(typing_in):
        return action(desk, request) or []
    followed = sets.followed(desk) if request.action in _MAY_LEAVE_A_SET else {}
    with history.step(undoable=request.action not in _NOT_UNDONE, typing_in=typing_in):
        told = action(desk, request) or []
    if request.action == "issue":
        history.forget()
    if followed:
        told += sets.detached(desk, followed)
    return told
