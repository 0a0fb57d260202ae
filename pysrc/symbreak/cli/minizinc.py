"""`symbreak minizinc`."""

import os
import signal
import sys


def command(arguments: list[str]) -> None:
    """Run MiniZinc with the library on its path and a working Gecode.

    All arguments go to MiniZinc, except `--engine native|embedded`.
    """
    from symbreak.engine.command_line import minizinc_command

    line = minizinc_command(arguments)
    sys.stderr.flush()
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    os.execv(line[0], line)
