"""From the words on the command line to a command, and from its end to an exit status."""

import gc
import io
import os
import sys
from collections.abc import Sequence

from ..core.cases.status import Status
from ..core.values.errors import InputError
from ..core.values.language import speaking
from .arguments import parse
from .commands import COMMANDS
from .loading import load

# A shell reports these for a program that was ended by SIGINT and by SIGPIPE.
INTERRUPTED = 130
PIPE_CLOSED = 141


def main(arguments: Sequence[str] | None = None) -> int:
    """Returns 0 if no check fails, 1 if one does, and 2 on bad input."""
    if arguments is None:
        arguments = sys.argv[1:]
        gc.freeze()  # The process is ours, and searching pint's registry for garbage takes a sixth of a run.
    _keep_every_letter()
    try:
        return _run(list(arguments))
    except InputError as error:
        print(error, file=sys.stderr)
        return Status.ERROR.exit_status
    except BrokenPipeError:
        # Python flushes stdout as it exits, which would fail again.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return PIPE_CLOSED
    except KeyboardInterrupt:
        return INTERRUPTED


def _keep_every_letter() -> None:
    """Left as it is, a pipe on Windows would take the code page and lose letters."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors="replace")


def _run(words: list[str]) -> int:
    first = next((place for place in range(0, len(words), 2) if words[place] != "--load"), 0)
    words = [*words[first:], *words[:first]]  # That flag may also stand before the command.
    asks_for_help = "-h" in words or "--help" in words
    if words[:1] == ["lab"] and not asks_for_help:  # Its flags are Jupyter's, so they are not parsed.
        from .lab import lab

        return lab(words[1:])
    options = parse(words)
    command = COMMANDS[words[0]]
    with speaking(options.lang or "en"):
        load(options.load)
        return command(options)
