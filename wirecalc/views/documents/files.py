"""Files are written whole or not at all."""

import os
import secrets
from pathlib import Path

from ...core.errors import InputError, quoted

PathLike = str | os.PathLike[str]


def target(path: PathLike, endings: tuple[str, ...]) -> Path:
    """The path, if a file of one of these kinds can be written there."""
    path = Path(path)
    if path.suffix.lower() not in endings:
        raise InputError({str(path): f"the name must end in one of {', '.join(endings)}."})
    if not path.parent.is_dir():
        raise InputError({str(path): f"there is no folder {quoted(path.parent)}."})
    if path.is_dir():
        raise InputError({str(path): "is a folder."})
    return path


def write(path: Path, content: bytes) -> Path:
    draft = path.with_name(f".{secrets.token_hex(6)}.part")
    try:
        draft.write_bytes(content)
        draft.replace(path)
    except OSError as error:
        raise InputError({str(path): f"cannot be written: {error.strerror}. Is it open in another program?"}) from None
    finally:
        draft.unlink(missing_ok=True)
    return path
