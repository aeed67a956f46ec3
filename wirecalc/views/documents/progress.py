"""What long runs need: a counter, and peace from the garbage collector."""

import gc
import sys
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import TypeVar

from ...core.values.language import tr

Item = TypeVar("Item")


@contextmanager
def in_bulk() -> Iterator[None]:
    """Python looks for garbage less often inside. Otherwise it goes through a long table again and again."""
    thresholds = gc.get_threshold()
    gc.set_threshold(200_000, *thresholds[1:])
    try:
        yield
    finally:
        gc.set_threshold(*thresholds)


def with_progress(items: Sequence[Item], doing: str, lang: str) -> Iterator[Item]:
    """The items, counted on standard error as they are taken. It says nothing unless the work takes a while."""
    due = time.monotonic() + 1.5
    shown = False
    for done, item in enumerate(items):
        if time.monotonic() > due:
            print(f"\r{tr(doing, lang)}: {done} / {len(items)}", end="", file=sys.stderr, flush=True)
            due = time.monotonic() + 1
            shown = True
        yield item
    if shown:
        print(f"\r{tr(doing, lang)}: {len(items)} / {len(items)}", file=sys.stderr)
