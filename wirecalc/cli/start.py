"""From the words on the command line to a command, and from its end to an exit status."""

import errno
import gc
import io
import os
import sys
import traceback
from collections.abc import Sequence
from contextlib import suppress
from itertools import pairwise

from ..core.cases.status import Status
from ..core.values.errors import InputError
from ..core.values.language import plainly, say, speaking
from ..views.documents.files import cause_of
from .arguments import parse
from .commands import COMMANDS
from .loading import LOADED, load

# A shell reports these for a program that was ended by SIGINT and by SIGPIPE.
INTERRUPTED = 130
PIPE_CLOSED = 141


def main(arguments: Sequence[str] | None = None) -> int:
    """Returns 0 if no check fails, 1 if one does, and 2 on bad input or any other failure."""
    if arguments is None:
        arguments = sys.argv[1:]
        gc.freeze()  # The process is ours, and searching pint's registry for garbage takes a sixth of a run.
    _keep_every_letter()
    lang = "da" if "--lang=da" in arguments or ("--lang", "da") in pairwise(arguments) else "en"
    try:
        try:
            return _run(list(arguments))
        finally:  # A full disk may show only now, and no verdict counts that has not arrived.
            for stream in filter(None, (sys.stdout, sys.stderr)):
                stream.flush()
    except KeyboardInterrupt:
        return INTERRUPTED
    except Exception as error:  # Left to Python it would exit with 1, which says that a check fails.
        is_closed = _is_closed_pipe(error)
        if not is_closed:
            with suppress(OSError):
                print(_complaint(error, lang), file=sys.stderr)
        _give_up_unwritten()
        return PIPE_CLOSED if is_closed else Status.ERROR.exit_status


def _is_closed_pipe(error: Exception) -> bool:
    """Windows calls it an invalid argument. A bad file name is that too, but comes with the name."""
    if isinstance(error, OSError) and os.name == "nt" and error.errno == errno.EINVAL:
        return error.filename is None
    return isinstance(error, BrokenPipeError)


def _complaint(error: Exception, lang: str) -> str:
    if isinstance(error, InputError):
        return str(error)
    if isinstance(error, OSError) and error.filename is None:
        return plainly(say("The output cannot be written: {cause}.", cause=cause_of(error)), lang)
    frames = traceback.walk_tb(error.__traceback__)
    own = [(frame, line) for frame, line in frames if frame.f_globals.get("__name__", "").endswith(LOADED)]
    place = f" ({own[-1][0].f_code.co_filename}:{own[-1][1]})" if own else ""
    cause = f"{type(error).__name__}: {error}{place}"
    return plainly(say("wirecalc stopped without a verdict: {cause}", cause=cause), lang)


def _give_up_unwritten() -> None:
    """Python flushes the streams as it exits, which would fail again and change the exit status."""
    for stream in filter(None, (sys.stdout, sys.stderr)):
        try:
            stream.flush()
        except OSError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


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
