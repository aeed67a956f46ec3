"""One save at a time. The system itself holds the lock, so a process that is killed leaves none behind."""

import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from ...core.values.errors import InputError
from ...core.values.language import say

PATIENCE = 20  # This many seconds are waited for someone else's save.


@contextmanager
def locked(path: Path) -> Iterator[None]:
    """Where the folder cannot lock, what is inside is done all the same."""
    from filelock import FileLock, Timeout  # It is slow to import, and most commands save nothing.

    real = Path(os.path.realpath(path))
    marker = real.with_name(f".{real.name}.lock")
    lock = FileLock(marker, timeout=PATIENCE, fallback_to_soft=False)  # A soft lock would outlive its process.
    try:
        lock.acquire()
    except Timeout:
        raise InputError({str(path): say("is being saved by someone else, so it is not saved. Try again.")}) from None
    except (OSError, NotImplementedError):
        pass
    try:
        yield
    finally:
        # On Unix the marker can go while it is held, because whoever waits for it then starts again.
        if lock.is_locked:
            with suppress(OSError):
                marker.unlink()
        with suppress(OSError):
            lock.release()
