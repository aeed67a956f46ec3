"""The steps that the form can undo and redo."""

from collections import deque
from collections.abc import Iterator, Set
from contextlib import contextmanager
from typing import NamedTuple

from ..project.parsing import parse
from .desk import Desk

MOST_STEPS = 201


class Snapshot(NamedTuple):
    text: str  # This is the whole project, as TOML.
    name: str  # This is the case that was on show.


class History:
    """Keystrokes that follow each other in the same field are one step."""

    def __init__(self, desk: Desk) -> None:
        self._desk = desk
        self._before_steps: deque[Snapshot] = deque(maxlen=MOST_STEPS)
        self._undone: list[Snapshot] = []
        self._typing_in: Set[str] = set()
        self._text: str | None = None  # This is the project as this form last left it.

    @property
    def can_undo(self) -> bool:
        return bool(self._before_steps)

    @property
    def can_redo(self) -> bool:
        return bool(self._undone)

    def is_typing_in(self, keys: Set[str]) -> bool:
        """Whether a keystroke in these fields belongs to the last step."""
        return bool(keys) and keys == self._typing_in

    def forget(self) -> None:
        """No undo may take back an issued revision, or what a cell or another form has done."""
        self._before_steps.clear()
        self._undone.clear()
        self._typing_in = set()

    def has_changed_elsewhere(self) -> bool:
        return self._text is not None and self._desk.project.file.text != self._text

    def note_text(self) -> None:
        self._text = self._desk.project.file.text

    @contextmanager
    def step(self, *, undoable: bool, typing_in: Set[str]) -> Iterator[None]:
        """What is done inside is done whole or not at all."""
        before = self._now()
        try:
            yield
        except BaseException:
            if self._desk.project.file.text != before.text:
                self._restore(before)
            raise
        if undoable:
            self._before_steps.append(before)
            self._undone.clear()
        self._typing_in = typing_in

    def undo(self) -> None:
        now = self._now()
        self._typing_in = set()
        if self._before_steps:
            self._undone.append(now)
            self._restore(self._before_steps.pop())

    def redo(self) -> None:
        now = self._now()
        self._typing_in = set()
        if self._undone:
            self._before_steps.append(now)
            self._restore(self._undone.pop())

    def _now(self) -> Snapshot:
        now = Snapshot(self._desk.project.file.text, self._desk.name)
        if self._text is not None and now.text != self._text:
            self.forget()
        return now

    def _restore(self, snapshot: Snapshot) -> None:
        """The language stays as it is now."""
        desk = self._desk
        desk.project.file.document = parse(snapshot.text)
        desk.name = snapshot.name
        desk.keep_in_step()
        if desk.project.lang != desk.lang:
            desk.project.lang = desk.lang
