"""The steps that the form can undo."""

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
        self._typing_in: Set[str] = set()
        self._saved_text: str | None = None  # This is the project as this form last saved it.

    @property
    def can_undo(self) -> bool:
        return bool(self._before_steps)

    def is_typing_in(self, keys: Set[str]) -> bool:
        """Whether a keystroke in these fields belongs to the last step."""
        return bool(keys) and keys == self._typing_in

    def interrupt(self) -> None:
        """Let the next keystroke start a step of its own."""
        self._typing_in = set()

    def note_save(self) -> None:
        self._saved_text = self._desk.project.file.text

    @contextmanager
    def step(self, *, undoable: bool, typing_in: Set[str]) -> Iterator[None]:
        """What is done inside is done whole or not at all."""
        before = Snapshot(self._desk.project.file.text, self._desk.name)
        self._forget_if_changed_elsewhere(before.text)
        try:
            yield
        except BaseException:
            self._restore(before)
            raise
        if undoable:
            self._before_steps.append(before)
        self._typing_in = typing_in

    def undo(self) -> None:
        self._forget_if_changed_elsewhere(self._desk.project.file.text)
        self.interrupt()
        if self._before_steps:
            self._restore(self._before_steps.pop())

    def _forget_if_changed_elsewhere(self, text: str) -> None:
        """If a cell or another form has been at work, to undo would lose what it did."""
        if self._saved_text is not None and text != self._saved_text:
            self._before_steps.clear()

    def _restore(self, snapshot: Snapshot) -> None:
        """The language stays as it is now."""
        desk = self._desk
        desk.project.file.document = parse(snapshot.text)
        desk.name = snapshot.name
        if desk.project.lang != desk.lang:
            desk.project.lang = desk.lang
