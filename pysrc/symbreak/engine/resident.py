"""Embedded engines that stay running between commands, so that their code stays compiled."""

import atexit
import json
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path

from symbreak.engine.process import Exit, Limits, Sink, Supervised

# An engine that has grown this far is replaced, so that it does not hoard memory.
_MAX_MB = 256
_WARM_UP = Path(__file__).with_name("warm_up.mzn")


class ResidentPool:
    """The idle engines of this process. A thread takes one for as long as it needs it."""

    def __init__(self, executable: Path) -> None:
        self._command = [str(executable), "--serve"]
        self._idle: list[Supervised] = []
        self._thread = threading.local()
        atexit.register(self.close)

    @contextmanager
    def reserved(self, solver: str, limits: Limits) -> Iterator[None]:
        """Keep a warm engine for this thread's commands, so that none of them pays for start-up."""
        engine = self._take()
        if engine is None:
            engine = self._start()
            _ask(
                engine, ["--solver", solver, _WARM_UP.name], _WARM_UP.parent, lambda _: None, limits
            )
        self._thread.engine = engine
        try:
            yield
        finally:
            self._thread.engine = None
            self._give_back(engine)

    def run(self, args: Sequence[str], cwd: Path, sink: Sink, limits: Limits) -> Exit:
        """Run one command line on this thread's engine, or an idle one, or a new one."""
        reserved: Supervised | None = getattr(self._thread, "engine", None)
        if reserved is not None and reserved.alive:
            return _ask(reserved, args, cwd, sink, limits)
        engine = self._take() or self._start()
        try:
            return _ask(engine, args, cwd, sink, limits)
        finally:
            self._give_back(engine)

    def close(self) -> None:
        """End the idle engines."""
        while engine := self._take():
            engine.end()

    def _start(self) -> Supervised:
        return Supervised(self._command, Path("/"), resident=True)

    def _take(self) -> Supervised | None:
        with suppress(IndexError):
            while not (engine := self._idle.pop()).alive:
                engine.end()
            return engine
        return None

    def _give_back(self, engine: Supervised) -> None:
        if engine.alive and engine.largest_mb <= _MAX_MB:
            self._idle.append(engine)
        else:
            engine.end()


def _ask(engine: Supervised, args: Sequence[str], cwd: Path, sink: Sink, limits: Limits) -> Exit:
    assert engine.popen.stdin
    request = json.dumps({"args": list(args), "cwd": str(cwd.absolute())}) + "\n"
    with suppress(BrokenPipeError):  # Following the engine tells how it died.
        engine.popen.stdin.write(request.encode())
    return engine.follow(sink, limits)
