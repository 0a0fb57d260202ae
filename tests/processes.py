"""Run the real `symbreak` command, and watch the processes that it starts."""

import json
import os
import subprocess
import sys
import time
from contextlib import contextmanager, suppress

import psutil

COMMAND = [sys.executable, "-m", "symbreak"]

# Thirty pigeons in 29 holes: no solver here proves that impossible in our lifetime.
ENDLESS = """
array[1..30] of var 1..29: x;
constraint forall(i, j in 1..30 where i < j)(x[i] != x[j]);
solve satisfy;
"""


def symbreak(*args, cwd=None, env=None, timeout=300):
    return subprocess.run(
        [*COMMAND, *map(str, args)],
        cwd=cwd,
        env={**os.environ, **(env or {})},
        capture_output=True,
        text=True,
        timeout=timeout,
    )


@contextmanager
def started(*command, cwd=None, env=None):
    """A process in a session of its own, as a shell's job is. It is killed on the way out."""
    with subprocess.Popen(
        list(map(str, command)),
        cwd=cwd,
        env={**os.environ, **(env or {})},
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
    ) as process:
        try:
            yield process
        finally:
            process.kill()


def wait_for(condition, seconds=120):
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, "the condition never came true"
        time.sleep(0.05)
    return result


def busy_descendants(pid, cpu_seconds=0.5):
    """All descendants of a process, once one of them has worked for a while."""
    with suppress(psutil.Error):
        family = psutil.Process(pid).children(recursive=True)
        if any(sum(member.cpu_times()[:2]) > cpu_seconds for member in family):
            return family
    return []


def all_gone(processes):
    for process in processes:
        with suppress(psutil.NoSuchProcess):
            if process.is_running() and process.status() != psutil.STATUS_ZOMBIE:
                return False
    return True


def stored(folder):
    """The whole lines of `runs.jsonl`, read without symbreak's own reader."""
    path = folder / "runs.jsonl"
    lines = path.read_bytes().split(b"\n")[:-1] if path.exists() else []
    return [json.loads(line) for line in lines]
