"""A project's TOML, edited so that the user's comments and order stay, and saved so that nobody's work is lost."""

import datetime
import json
import os
import re
import secrets
import tomllib
from pathlib import Path
from typing import Any

import tomlkit
from tomlkit.exceptions import TOMLKitError
from tomlkit.items import Table

from ...core.values.errors import InputError, quoted, reason
from ...core.values.hints import suggestion
from ...core.values.language import LANGUAGES, say
from ..documents import files

FORMAT = 1
_TABLES = ("title", "sets", "cases")
_NEW = f"# A wirecalc project. It holds inputs only: the results are calculated from them.\nformat = {FORMAT}\n"


class File:
    """`document` is what is in memory. Raises InputError for a file that is not a project of a format that we know."""

    def __init__(self, path: files.PathLike, scratch: bool = False) -> None:
        """A `scratch` project is never read or saved."""
        self.path = Path(path) if scratch else files.target(path, (".toml",)).absolute()  # a notebook may change folder
        self._copy: Path | None = None
        self._stored = None if scratch else self._on_disk()
        try:
            self._read = files.decode(self._stored or b"").replace("\r\n", "\n")
            self.document = parse(self._read if self._read.strip() else _NEW)
        except ValueError as error:
            raise InputError({str(path): reason(error)}) from None

    def table(self, name: str, make: bool = False) -> Any:
        if make and name not in self.document:
            self.document[name] = tomlkit.table(is_super_table=name != "title")
        return self.document.get(name, {})

    def rename(self, table: str, old: str, new: str) -> None:
        entries = self.table(table)
        if getattr(entries[old], "display_name", None) is None:  # not yet read from a text, or written inline
            self.document = parse(self.document.as_string())
            entries = self.table(table)
        if getattr(entries[old], "display_name", None) is None:
            entries[new] = entries.pop(old)
        else:
            entries[old].display_name = f"{table}.{tomlkit.key(new).as_string()}"
            self.document = parse(self.document.as_string())

    def delete(self, table: str, name: str) -> None:
        """tomlkit counts a comment above a heading as the end of the table before it, and would delete that too."""
        entry = self.table(table)[name]
        if getattr(entry, "display_name", None) is None:
            del self.table(table)[name]
            return
        entry.display_name = mark = secrets.token_hex(8)
        body = entry.as_string()
        before, _, after = self.document.as_string().partition(f"[{mark}]")
        kept = "".join(re.findall(r"(?m)(?:^[ \t]*(?:#.*)?\n)*\Z", body)[:1])
        own_comments = re.compile(r"(?<=\n\n)(?:[ \t]*#.*\n)+[ \t]*\Z")
        self.document = parse(
            own_comments.sub("", before) + kept.lstrip("\n") + after.partition("\n")[2].removeprefix(body)
        )

    def save(self) -> Path:
        text = self.document.as_string()
        if _plain(_reread(text)) != _plain(self.document.unwrap()):
            raise InputError({str(self.path): say("would not read back as it is, so it is not saved.")})
        content = (text.replace("\n", "\r\n") if b"\r" in (self._stored or b"") else text).encode()
        now = self._on_disk()
        if now is not None and now == self._stored and text == self._read:
            return self.path
        if now not in (None, self._stored, content):
            stamp = f"{datetime.datetime.now():%Y%m%d-%H%M%S}-{secrets.token_hex(2)}"
            self._copy = files.write(
                self._copy or self.path.with_name(f"{self.path.stem}.conflict-{stamp}.toml"), content
            )
            cause = (
                "was changed by someone else since it was read, and is left as it is. Your version is saved as {copy}."
            )
            raise InputError({str(self.path): say(cause, copy=self._copy.name)})
        files.write(self.path, content)
        self._stored, self._read = content, text
        return self.path

    def _on_disk(self) -> bytes | None:
        try:
            return files.read(self.path) if os.path.lexists(self.path) else None
        except ValueError as error:
            raise InputError({str(self.path): reason(error)}) from None


def put(table: Any, key: str, value: Any) -> None:
    """tomlkit would add a new key under the comment that heads the next table."""
    body, last = table.value.body if isinstance(table, Table) and key not in table else [], list[Any]()
    while body and body[-1][0] is None:
        last.insert(0, body.pop())
    table[key] = value
    body += last


def parse(text: str) -> Any:
    try:
        document = tomlkit.parse(text)
        top = document.unwrap()
    except (TOMLKitError, RecursionError) as error:
        line = _line_of_fault(text) or getattr(error, "line", 1)
        cause = re.sub(r" at line \d+ col \d+", "", str(error))
        raise ValueError(say("line {line} is not valid TOML: {cause}", line=line, cause=cause)) from None
    number = top.get("format", FORMAT)
    if type(number) is not int or not 1 <= number <= FORMAT:
        later = "has format {number}, and this wirecalc reads format {known}. Upgrade wirecalc. The file is untouched."
        raise ValueError(say(later, number=quoted(number), known=FORMAT))
    for key, value in top.items():
        if key not in ("format", "lang", *_TABLES):
            hint = suggestion(key, ("format", "lang", *_TABLES))
            raise ValueError(say("a project has nothing called {key}.{hint}", key=quoted(key), hint=hint))
        if key in _TABLES and not isinstance(value, dict):
            raise ValueError(say("{key} must be a table, as in [{key}].", key=key))
    if top.get("lang", "en") not in LANGUAGES:
        raise ValueError(
            say("{value} is not one of {options}.", value=f"lang = {quoted(top['lang'])}", options=", ".join(LANGUAGES))
        )
    return document


def _line_of_fault(text: str) -> int:
    """For a key that stands twice, tomlkit names a later line or none."""
    try:
        tomllib.loads(text)
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        return int(found[1]) if (found := re.search(r"at line (\d+)", str(error))) else 0
    return 0


def _reread(text: str) -> dict[str, Any]:
    try:
        return tomllib.loads(text)  # ten times faster, but it knows only TOML 1.0
    except tomllib.TOMLDecodeError:
        return parse(text).unwrap()


def _plain(document: dict[str, Any]) -> str:
    """For comparing. A table with nothing in it may not have been written."""
    return json.dumps({key: value for key, value in document.items() if value != {}}, sort_keys=True, default=str)
