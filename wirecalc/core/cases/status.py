"""What a case comes out as."""

from collections.abc import Iterable
from enum import IntEnum

from ..values.language import LANGUAGES, tr


class Status(IntEnum):
    """Worst first. A case has the first that applies, and an array of cases holds these numbers."""

    ERROR = 0  # The input is bad, so nothing was calculated.
    FAILS = 1  # A check fails.
    DOUBTFUL = 2  # No check fails, but the engineer must justify something.
    UNLOADED = 3  # No load was checked, so there are capacities only.
    HOLDS = 4

    @property
    def word(self) -> str:
        """What users and their programs call it."""
        return _WORDS[self]

    def in_table(self, lang: str) -> str:
        """Its word in a table of results. Users' own spreadsheets test for these, so they never change."""
        return "ikke OK" if (self, lang) == (Status.FAILS, "da") else tr(self.word, lang)

    @property
    def ok(self) -> bool:
        """Whether it was calculated and no check fails."""
        return self > Status.FAILS

    @property
    def acceptable(self) -> bool:
        """Whether there is nothing to mend or to justify."""
        return self > Status.DOUBTFUL

    @property
    def exit_status(self) -> int:
        if self is Status.ERROR:
            return 2
        return 1 if self is Status.FAILS else 0

    @staticmethod
    def worst(statuses: Iterable["Status"]) -> "Status":
        """With no cases at all, no load has been checked."""
        return min(statuses, default=Status.UNLOADED)

    @staticmethod
    def called(word: object) -> "Status | None":
        """The status that has this word in a table, in one of our languages."""
        return {status.in_table(lang): status for status in Status for lang in LANGUAGES}.get(str(word))


_WORDS = ("error", "fails", "doubtful", "unloaded", "holds")
ACCEPTABLE = [status for status in Status if status.acceptable]
