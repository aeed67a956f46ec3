"""What a document of several joints is made from."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ...core.cases.sheet import Sheet
from ...core.values.errors import InputError

Cases = Sequence[tuple[str, Sheet | InputError]]  # Each has its name, and how it came out.


class Revision(NamedTuple):
    """What was handed in, and by whom."""

    letter: str
    date: str
    author: str
    description: str
    version: str  # This is wirecalc's.


class Change(NamedTuple):
    joint: str
    what: str
    old: str
    new: str


@dataclass
class Dossier:
    cases: Cases
    types: Mapping[str, str] = field(default_factory=dict)  # This has the user's own name for each joint's type.
    accounts: Mapping[str, Sequence[str]] = field(default_factory=dict)  # Each table that was read has one.
    revisions: Sequence[Revision] = ()
    changes: Sequence[Change] = ()
    changed_since: str = ""  # The changes are those since this revision.
    is_draft: bool = False
    unconfirmed: Sequence[str] = ()  # These joints still have values of an example.
