"""A project's TOML, edited so that the user's comments and order stay, and saved so that nobody's work is lost."""

import datetime
import json
import os
import re
import secrets
import tomllib
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeAlias

import tomlkit
from tomlkit.items import Item, Key, Table

from ...core.cases.record import Json
from ...core.values.errors import InputError, reason
from ...core.values.language import Message, Verbatim, joined, say
from ..documents import files
from .locking import locked
from .parsing import FORMAT, check_limits, parse
from .together import Clash, merged

# This is a part of the user's file. It is one of tomlkit's several kinds of table, or whatever was written instead.
Toml: TypeAlias = Any

_NEW = (
    f"# A wirecalc project. The results are calculated from the inputs under [sets] and [cases].\nformat = {FORMAT}\n"
)
EMPTY = (
    "{name} is an empty file, so the project starts empty. If it had joints, its synchronisation may have failed: "
    "put back an earlier version before you go on."
)
_KEPT_BY_US = ("tables", "revisions")  # These stand last, after all that a person edits.
_LAST_COMMENTS_AND_BLANKS = re.compile(r"(?m)(?:^[ \t]*(?:#.*)?\n)*\Z")
_LAST_COMMENTS_AFTER_A_BLANK = re.compile(r"(?<=\n\n)(?:[ \t]*#.*\n)+[ \t]*\Z")


class File:
    """`document` is what is in memory. Raises InputError for a file that is not a project of a format that we know."""

    has_merged = False  # The last save took in someone else's changes.

    def __init__(self, path: files.PathLike, scratch: bool = False) -> None:
        """A `scratch` project is never read or saved."""
        self._copy: Path | None = None  # Our version goes here if someone else has changed the file.
        self._stored: bytes | None = None  # The file held this when we last read or wrote it.
        if scratch:
            self.path = Path(path)
        else:
            self.path = files.target(path, (".toml",)).absolute()  # A notebook may change its folder later.
            self._stored = self._on_disk()
        try:
            text = decode(self._stored or b"")
            self.document = parse(text if text.strip() else _NEW)
        except ValueError as error:
            raise InputError({str(path): reason(error)}) from None
        self._read = self.text if text.strip() else ""  # This is what was read, as it stands in memory.

    @property
    def notice(self) -> Message | None:
        """What the user must be told about the file as it was found."""
        if self._stored is None or self._read.strip():
            return None
        return say(EMPTY, name=Verbatim(self.path.name))

    @property
    def lang(self) -> str:
        return str(self.document.get("lang", "en"))

    @property
    def text(self) -> str:
        """What is in memory, as TOML."""
        return self.document.as_string()

    def table(self, name: str, make: bool = False) -> Toml:
        """One of the tables at the top. To change one that may not be there yet, ask to `make` it."""
        if make and name not in self.document:
            self.document[name] = tomlkit.table(is_super_table=name != "title")
            for later in _KEPT_BY_US[_KEPT_BY_US.index(name) + 1 :] if name in _KEPT_BY_US else _KEPT_BY_US:
                if isinstance(self.document.get(later), Table):
                    self.document[later] = self.document.pop(later)
        return self.document.get(name, {})

    def rename(self, table: str, old: str, new: str) -> None:
        """An entry with a heading of its own keeps its place and its comments."""
        if not _has_heading(self.table(table)[old]):
            self.document = parse(self.text)
        entries = self.table(table)
        if _has_heading(entries[old]):
            entries[old].display_name = f"{table}.{tomlkit.key(new).as_string()}"
            self.document = parse(self.text)
        else:
            entries[new] = entries.pop(old)

    def delete(self, table: str, name: str) -> None:
        """The comment above the entry goes with it, and the one above the next entry stays.

        tomlkit counts a comment above a heading as the end of the table before it, so the entry is cut from the text.
        """
        entry = self.table(table)[name]
        if not _has_heading(entry):
            del self.table(table)[name]
            return
        mark = secrets.token_hex(8)  # With this as its heading, the entry cannot be mistaken for any other text.
        entry.display_name = mark
        body = entry.as_string()
        before, _, after = self.text.partition(f"[{mark}]")
        before = _LAST_COMMENTS_AFTER_A_BLANK.sub("", before)
        above_next = _LAST_COMMENTS_AND_BLANKS.findall(body)[0].lstrip("\n")
        _, _, under_heading = after.partition("\n")
        self.document = parse(before + above_next + under_heading.removeprefix(body))

    @property
    def is_saved(self) -> bool:
        """Whether all that is in memory was read from the file or written to it."""
        return self.text == (self._read if self._read.strip() else _NEW)

    def refresh(self) -> bool:
        """Read the file again if someone else has changed it, unless that would lose something. Says if it did."""
        on_disk = self._on_disk()
        if on_disk in (None, self._stored) or not self.is_saved:
            return False
        if self._read.strip() and _is_blank(on_disk):  # What is in memory may be the only whole version that is left.
            copy = self._copy or self._save_beside(self._stored or b"")
            text = "has become empty, as after a failed synchronisation. Your version is saved as {copy}."
            raise InputError({str(self.path): say(text, copy=copy.name)})
        vars(self).update(vars(File(self.path)))
        return True

    def save(self) -> Path:
        if self.document.get("format") != FORMAT and self.text != self._read:
            self.document["format"] = FORMAT  # An older file is brought up to date only once it has changed.
        text = self.text
        self.has_merged = False
        self._check(text)
        if text == self._read and self._on_disk() == self._stored:
            return self.path
        with locked(self.path):
            on_disk = self._on_disk()
            both = text if on_disk in (None, self._stored) else self._with_theirs(text, on_disk or b"")
            content = self._as_bytes(both)
            if content != on_disk:
                files.write(self.path, content)
        if both != text:
            self.document = parse(both)
            self.has_merged = True
        self._stored = content
        self._read = both
        return self.path

    def _check(self, text: str) -> None:
        """Nothing is written that could not be opened again."""
        top = self.document.unwrap()
        try:
            check_limits(top)
            if _comparable(_reread(text)) != _comparable(top):
                raise ValueError(say("would not read back as it is, so it is not saved."))
        except ValueError as error:
            raise InputError({str(self.path): reason(error)}) from None

    def _with_theirs(self, text: str, on_disk: bytes) -> str:
        """Our changes and someone else's together. If they clash, ours are saved beside the file."""
        where = ""
        with suppress(ValueError):
            try:
                if both := merged(self._read or _NEW, text, decode(on_disk)):
                    return both
            except Clash as clash:
                where = say("You have both changed {names}.", names=Verbatim(", ".join(clash.args[:10])))
        copy = self._save_beside(self._as_bytes(text))
        cause = "was changed by someone else since it was read, and is left as it is. Your version is saved as {copy}."
        raise InputError({str(self.path): joined([say(cause, copy=copy.name), where])})

    def _as_bytes(self, text: str) -> bytes:
        """The text with the file's own line ends."""
        return (text.replace("\n", "\r\n") if self._stored and b"\r" in self._stored else text).encode()

    def _save_beside(self, content: bytes) -> Path:
        """Later saves go to the same copy, because the form saves at every keystroke."""
        stamp = f"{datetime.datetime.now():%Y%m%d-%H%M%S}-{secrets.token_hex(2)}"
        path = self._copy or self.path.with_name(f"{self.path.stem}.conflict-{stamp}.toml")
        self._copy = files.write(path, content)
        return self._copy

    def _on_disk(self) -> bytes | None:
        try:
            return files.read(self.path) if os.path.lexists(self.path) else None
        except ValueError as error:
            raise InputError({str(self.path): reason(error)}) from None


def decode(content: bytes) -> str:
    """A file's text, with the line ends that it has in memory."""
    return files.decode(content).replace("\r\n", "\n")


def _is_blank(content: bytes | None) -> bool:
    return not (content or b"").strip(b"\0\xef\xbb\xbf\xff\xfe \t\r\n")


def put(table: Toml, key: str, value: object) -> None:
    """Set a key. Left to itself, tomlkit would add a new one under the comment that heads the next table."""
    value = inline(value)
    if not isinstance(table, Table) or key in table:
        table[key] = value
        return
    body = table.value.body
    trailing: list[tuple[Key | None, Item]] = []
    while body and body[-1][0] is None:  # Comments and blank lines have no key.
        trailing.insert(0, body.pop())
    table[key] = value
    body.extend(trailing)


def inline(value: object) -> object:
    """A dict as a table on one line, so that a load's combinations stay among the inputs of their case."""
    if type(value) is not dict:
        return value
    table = tomlkit.inline_table()
    table.update({key: inline(one) for key, one in value.items()})
    return table


def as_lines(records: Iterable[Json]) -> Item:
    """A text with one line of JSON for each. tomlkit is many times quicker with that than with as many tables."""
    lines = "".join(f"{json.dumps(record, ensure_ascii=False)}\n" for record in records)
    return tomlkit.string(
        "\n" + lines.replace("'''", "''\\u0027").replace("\x7f", "\\u007f"), literal=True, multiline=True
    )


def from_lines(text: object) -> list[Json]:
    """Raises ValueError unless every line is a JSON object."""
    try:
        records = [json.loads(line) for line in str(text).split("\n") if line.strip()]
    except RecursionError:
        raise ValueError from None
    if not all(isinstance(record, dict) for record in records):
        raise ValueError
    return records


def _has_heading(entry: Toml) -> bool:
    """An entry has none if it is written inline, or if it was made in memory and has not been read from a text."""
    return getattr(entry, "display_name", None) is not None


def _reread(text: str) -> Json:
    """tomllib is ten times faster than tomlkit, but it knows only TOML 1.0."""
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError:
        return parse(text).unwrap()


def _comparable(document: Json) -> str:
    """A table with nothing in it may not have been written, and a long text's first line end is not read."""
    written = json.dumps({key: value for key, value in document.items() if value != {}}, sort_keys=True, default=str)
    return written.replace('"joints": "\\n', '"joints": "')
