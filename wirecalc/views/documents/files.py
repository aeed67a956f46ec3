"""Users' files are read however they were saved, and written whole or not at all."""

import codecs
import errno
import os
import secrets
import shutil
import stat
from contextlib import suppress
from pathlib import Path

from ...core.values.errors import InputError, quoted
from ...core.values.language import say

PathLike = str | os.PathLike[str]
MOST_BYTES = 50_000_000
_MARKS = {codecs.BOM_UTF32_LE: "utf-32", codecs.BOM_UTF8: "utf-8-sig", b"\xff\xfe": "utf-16", b"\xfe\xff": "utf-16"}


def read(path: Path) -> bytes:
    """Raises ValueError with a sentence about the file."""
    try:
        if path.stat().st_size > MOST_BYTES:
            raise ValueError(say("is larger than the limit of {most} MB. Split it.", most=MOST_BYTES // 10**6))
        return path.read_bytes()
    except OSError as error:
        raise ValueError(say("cannot be read: {cause}.", cause=error.strerror)) from None


def decode(content: bytes) -> str:
    encodings = [name for mark, name in _MARKS.items() if content.startswith(mark)][:1]
    if not encodings and 4 * content[:200].count(0) > len(content[:200]):
        encodings = ["utf-16-be" if content[:200:2].count(0) > content[1:200:2].count(0) else "utf-16-le"]
    for encoding in encodings or ["utf-8", "cp1252"]:
        try:
            return content.decode(encoding)
        except UnicodeDecodeError:
            continue
    raise ValueError(say("is not text in UTF-8, UTF-16 or Windows-1252, nor a workbook."))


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
        draft.replace(real)
    except OSError as error:
        raise _unwritable(path, error) from None
    finally:
        with suppress(OSError):
            draft.unlink()
    return path


def _unwritable(path: Path, error: OSError) -> InputError:
    if error.errno in (errno.EACCES, errno.EPERM, errno.EBUSY):
        text = "cannot be written: {cause}. Is it open in another program?"
        return InputError({str(path): say(text, cause=error.strerror)})
    return InputError({str(path): say("cannot be written: {cause}.", cause=error.strerror)})
