"""Users' files are read however they were saved, and written whole or not at all."""

import codecs
import errno
import os
import secrets
import shutil
import stat
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import TypeVar

from ...core.values.errors import InputError, quoted
from ...core.values.language import say

PathLike = str | os.PathLike[str]
Done = TypeVar("Done")
MOST_BYTES = 50_000_000
PAUSES = (0.02, 0.05, 0.1, 0.2, 0.4, 0.6, 0.8)  # These are seconds.
CAUSES = {
    errno.ENOENT: "No such file or directory",
    errno.EACCES: "Permission denied",
    errno.EISDIR: "Is a directory",
    errno.ENOSPC: "No space left on device",
    errno.EROFS: "Read-only file system",
    errno.ENAMETOOLONG: "File name too long",
}
GUESSED = {"cp1252": "Windows-1252", "mac_roman": "Mac Roman"}
_NORDIC = "æøåÆØÅäöüÄÖÜé²³°"
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",  # This comes first, because it starts with the mark of UTF-16.
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


def read(path: Path) -> bytes:
    """Raises ValueError with a sentence about the file."""
    try:
        check_length(path.stat().st_size)
        return _patiently(path.read_bytes) if os.name == "nt" else path.read_bytes()
    except OSError as error:
        raise ValueError(say("cannot be read: {cause}.", cause=cause_of(error))) from None


def check_length(length: int) -> None:
    if length > MOST_BYTES:
        raise ValueError(say("is larger than the limit of {most} MB. Split it.", most=MOST_BYTES // 10**6))


def decode(content: bytes) -> str:
    return content.decode(encoding(content))


def encoding(content: bytes) -> str:
    """Raises ValueError with a sentence about the file."""
    for name in _likely_encodings(content):
        with suppress(UnicodeDecodeError):
            content.decode(name)
            return name
    raise ValueError(say("is not text in UTF-8, UTF-16 or Windows-1252, nor a workbook."))


def _likely_encodings(content: bytes) -> list[str]:
    for mark, encoding in _MARKS.items():
        if content.startswith(mark):
            return [encoding]
    # UTF-16 without a byte order mark shows by its zeros, because every other byte of a Latin text is one.
    start = content[:200]
    if start.count(0) > len(start) / 4:
        zeros_come_first = start[::2].count(0) > start[1::2].count(0)
        return ["utf-16-be" if zeros_come_first else "utf-16-le"]
    if content.isascii():
        return ["utf-8"]
    # Nothing marks the old encodings, so the one that gives more of our neighbours' letters is taken.
    counts = {name: sum(map(content[:200_000].decode(name, "replace").count, _NORDIC)) for name in GUESSED}
    return ["utf-8", max(counts, key=lambda name: counts[name])]


def target(path: PathLike, endings: tuple[str, ...], table: PathLike | None = None) -> Path:
    """The path, if a file of one of these kinds can be written there, and it is not the input `table`."""
    path = Path(path)
    if path.suffix.lower() not in endings:
        raise InputError({str(path): say("the name must end in one of {endings}.", endings=", ".join(endings))})
    try:
        if not path.parent.is_dir():
            raise InputError({str(path): say("there is no folder {folder}.", folder=quoted(path.parent))})
        if path.is_dir():
            raise InputError({str(path): say("is a folder.")})
        if table and path.exists() and Path(table).exists() and path.samefile(table):
            raise InputError({str(path): say("is the input table, which is never overwritten. Choose another name.")})
    except OSError as error:
        raise _unwritable(path, error) from None
    return path


def write(path: Path, content: bytes) -> Path:
    """A file that is replaced keeps its permissions, and a link keeps pointing to it."""
    real = Path(os.path.realpath(path))
    draft = real.with_name(f".{secrets.token_hex(6)}.part")
    try:
        exists = real.exists()
        if exists and not (real.stat().st_mode & stat.S_IWUSR and os.access(real, os.W_OK)):
            raise InputError({str(path): say("is read-only, so it is not replaced.")})
        with draft.open("wb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        if exists:
            shutil.copymode(real, draft)
        _patiently(lambda: draft.replace(real))
    except OSError as error:
        raise _unwritable(path, error) from None
    finally:
        with suppress(OSError):
            draft.unlink()
    return path


def _patiently(work: Callable[[], Done]) -> Done:
    """Windows refuses a file for a moment while a virus scanner or OneDrive has it open."""
    for pause in PAUSES:
        with suppress(PermissionError):
            return work()
        time.sleep(pause)
    return work()


def cause_of(error: OSError) -> str:
    """The usual causes are in our own words, so that they can be translated."""
    return CAUSES.get(error.errno or 0) or error.strerror or str(error)


def _unwritable(path: Path, error: OSError) -> InputError:
    if error.errno in (errno.EACCES, errno.EPERM, errno.EBUSY):
        text = "cannot be written: {cause}. Is it open in another program?"
        return InputError({str(path): say(text, cause=cause_of(error))})
    return InputError({str(path): say("cannot be written: {cause}.", cause=cause_of(error))})
