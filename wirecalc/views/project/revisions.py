"""The revisions that a project has issued, and the project as it is now in the same form."""

import datetime
import hashlib
import json
from typing import NamedTuple

import tomlkit

from ...core.cases.record import Json
from ...core.values.errors import InputError, quoted
from ...core.values.language import say
from ...core.values.version import __version__
from ..documents.dossier import Change, Revision
from . import records
from .cases import Cases
from .changes import State, between, joint_state
from .entries import WAS_CALLED, placed_in
from .file import File, as_lines, from_lines


class Issued(NamedTuple):
    revision: Revision
    state: State


def issued(file: File) -> list[Issued]:
    """Oldest first. Raises InputError if one has been changed since it was issued."""
    found = []
    for letter, entry in file.table("revisions").items():
        try:
            fields = (str(entry.get(key, "")) for key in ("date", "author", "description", "wirecalc"))
            revision = Revision(str(letter), *fields)
            joints = from_lines(entry["joints"])
            if entry["checksum"] != _checksum(revision, joints):
                raise ValueError
        except (ValueError, KeyError, TypeError, AttributeError):
            text = "has been changed since it was issued. Put it back from a copy of the file, or delete it."
            raise InputError({f"[revisions.{letter}]": say(text)}) from None
        found.append(Issued(revision, State({joint["name"]: joint for joint in joints}, revision.version)))
    return found


def present(cases: Cases) -> State:
    entries = cases.entries
    tables = records.read_all(entries.file)
    joints = {}
    with entries.with_fixed_sets():
        for name, case in cases.by_name():
            entry = entries.case_called(name)
            entry = entry if isinstance(entry, dict) else {}
            type_name = "" if isinstance(case, InputError) else entries.typed(name).type_name()
            joint = {"name": name} | joint_state(case, str(entry.get("calculation", "")), type_name)
            table, *key = records.link(entry) or [""]
            if table in tables and tables[table].joints.get(tuple(key), {}).get("gone"):
                joint["gone"] = True
            if WAS_CALLED in entry:
                joint["was"] = str(entry[WAS_CALLED])
            joints[name] = joint
    return State(joints, __version__)


def changes(cases: Cases, lang: str) -> list[Change]:
    """Against the last issued revision. Before the first, every joint is added."""
    earlier = issued(cases.entries.file)
    return between(earlier[-1].state if earlier else State({}, __version__), present(cases), lang)


def issue(cases: Cases, letter: str, description: str, author: str, date: object) -> Revision:
    entries = cases.entries
    file = entries.file
    problems: dict[str, str] = {}
    if not letter.strip() or not letter.isprintable():
        problems["revision"] = say("needs a letter, such as A.")
    elif letter.lower() in [one.revision.letter.lower() for one in issued(file)]:
        problems[quoted(letter)] = say(
            "is issued already, and stays as it is. The next is {next}.", next=next_letter(file)
        )
    if not len(entries):
        problems[file.path.name] = say("has no joints to issue.")
    for case in cases.each():
        name = case.name
        if isinstance(case.sheet, InputError):
            problems |= placed_in(name, case.sheet.problems)
        elif unconfirmed := cases.unconfirmed(name, case):
            text = "still has an example's {names}. Change or confirm them."
            problems[name] = say(text, names=", ".join(unconfirmed))
    if problems:
        raise InputError(problems)
    revision = Revision(letter, str(date or datetime.date.today()), author, description, __version__)
    joints = list(present(cases).joints.values())
    entry = tomlkit.table()
    entry.update(date=revision.date, author=author, description=description, wirecalc=__version__)
    entry.update(checksum=_checksum(revision, joints), joints=as_lines(joints))
    file.table("revisions", make=True)[letter] = entry
    file.table("title", make=True)["revision"] = letter
    for joint in joints:
        if "was" in joint:
            entries.note(joint["name"], WAS_CALLED, "")
    return revision


def next_letter(file: File) -> str:
    """B follows A, and 2 follows 1."""
    taken = [str(letter) for letter in file.table("revisions")]
    if not taken:
        return str(file.table("title").get("revision") or "A")
    letter = taken[-1]
    while letter in taken:
        stem = letter.rstrip("0123456789")
        if stem != letter:
            letter = stem + str(int(letter[len(stem) :]) + 1).zfill(len(letter) - len(stem))
        else:
            letter = letter[:-1] + chr(ord(letter[-1]) + 1) if "A" <= letter[-1].upper() < "Z" else f"{letter}A"
    return letter


def _checksum(revision: Revision, joints: list[Json]) -> str:
    """It shows an accident. It is no signature, because anyone can calculate it."""
    return hashlib.sha256(json.dumps([revision, joints], sort_keys=True).encode()).hexdigest()[:16]
