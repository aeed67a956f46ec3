"""Files are written whole or not at all."""

import os
import secrets
from pathlib import Path

from ...core.errors import InputError, quoted
from ...core.language import say

PathLike = str | os.PathLike[str]


def target(path: PathLike, endings: tuple[str, ...]) -> Path:
    """The path, if a file of one of these kinds can be written there."""
    path = Path(path)
    if path.suffix.lower() not in endings:
        raise InputError({str(path): say("the name must end in one of {endings}.", endings=", ".join(endings))})
    if not path.parent.is_dir():
        raise InputError({str(path): say("there is no folder {folder}.", folder=quoted(path.parent))})
    if path.is_dir():
        raise InputError({str(path): say("is a folder.")})
    return path


def write(path: Path, content: bytes) -> Path:
    draft = path.with_name(f".{secrets.token_hex(6)}.part")
    try:
        draft.write_bytes(content)
        draft.replace(path)
    except OSError as error:
        cause = say("cannot be written: {cause}. Is it open in another program?", cause=error.strerror)
        raise InputError({str(path): cause}) from None
    finally:
        draft.unlink(missing_ok=True)
    return path
