"""Read MiniZinc's JSON stream, and a FlatZinc solver's plain output, without keeping it."""

import json
import re
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

_SOLUTION = b'{"type": "solution"'
_PLAIN_STATISTIC = re.compile(rb"%%%mzn-stat:? (\w+)=(\d[\d.e+-]*)$")
_PLAIN_STATUS = {
    b"==========": "OPTIMAL_SOLUTION",
    b"=====UNSATISFIABLE=====": "UNSATISFIABLE",
    b"=====UNKNOWN=====": "UNKNOWN",
    b"=====ERROR=====": "ERROR",
}


@dataclass
class Transcript:
    """What one command has said so far. Of the solutions, only the last is kept."""

    on_solution: Callable[[dict[str, Any]], None] | None = None
    plain: bool = False
    solutions: int = 0
    last_solution: bytes = b""
    status: str | None = None
    statistics: dict[str, Any] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)
    error: dict[str, Any] | None = None
    started_at: float = field(default_factory=time.monotonic)
    flattened_at: float | None = None
    answered_at: float | None = None
    _partial: bytearray = field(default_factory=bytearray)
    _plain_solution: list[bytes] = field(default_factory=list)

    def feed(self, data: bytes) -> None:
        """Take the next piece of standard output."""
        self._partial += data
        if b"\n" not in data:
            return
        *lines, rest = bytes(self._partial).split(b"\n")
        self._partial = bytearray(rest)
        for line in lines:
            if self.plain:
                self._read_plain(line)
            elif line.startswith(_SOLUTION):
                self.solutions += 1
                self.last_solution = line
                if self.on_solution is not None:
                    self.on_solution(json.loads(line))
            elif line.startswith(b"{"):
                self._read_message(line)
        self.answered_at = time.monotonic()

    def _read_message(self, line: bytes) -> None:
        try:
            message = json.loads(line.decode(errors="replace"), strict=False)
        except ValueError:
            return  # A solver's own chatter, or statistics with `inf` in them.
        kind = message.get("type")
        if kind == "statistics":
            if "flatTime" in message["statistics"]:
                self.flattened_at = time.monotonic()
            self.statistics.update(message["statistics"])
        elif kind == "status":
            self.status = message["status"]
        elif kind == "warning" or (kind == "error" and message.get("what") == "warning"):
            self.warnings.append(message.get("message", ""))
        elif kind == "error" and self.error is None:
            self.error = message

    def _read_plain(self, line: bytes) -> None:
        if line == b"----------":
            self.solutions += 1
            self.last_solution = b"\n".join(self._plain_solution)
            self._plain_solution = []
        elif line in _PLAIN_STATUS:
            self.status = _PLAIN_STATUS[line]
        elif statistic := _PLAIN_STATISTIC.match(line):
            self.statistics[statistic[1].decode()] = json.loads(statistic[2])
        elif not line.startswith(b"%"):
            self._plain_solution.append(line)
