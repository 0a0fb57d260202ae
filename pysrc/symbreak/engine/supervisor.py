"""Run a command, and end all that it started when it exits or its owner dies.

This file runs as a script, as the leader of a new session: `supervisor.py LIFELINE REPORT COMMAND`.
MiniZinc gives its solver a process group of its own, so only the session holds them all. LIFELINE
is a pipe that the kernel closes however the owner ends; REPORT takes the command's peak memory.
It imports next to nothing, so that it starts in milliseconds and is smaller than what it measures.
"""

import _signal  # type: ignore[import-not-found]
import _thread
import os
import sys


def _all_processes() -> list[int]:
    if os.path.isdir("/proc/self"):
        return [int(name) for name in os.listdir("/proc") if name.isdigit()]
    with os.popen("ps -A -o pid=") as listing:
        return [int(line) for line in listing]


def end_session(session: int) -> None:
    """Kill the members of a session but the caller, again until none has slipped in a child."""
    killed = {os.getpid()}
    while True:
        before = len(killed)
        for pid in _all_processes():
            try:
                if pid not in killed and os.getsid(pid) == session:
                    killed.add(pid)
                    os.kill(pid, _signal.SIGKILL)
            except OSError:
                continue
        if len(killed) == before:
            return


def _main(lifeline: int, report: int, command: list[str]) -> None:
    os.set_inheritable(lifeline, False)
    os.set_inheritable(report, False)
    child = os.fork()
    if child == 0:
        try:
            _signal.signal(_signal.SIGPIPE, _signal.SIG_DFL)
            os.execvp(command[0], command)
        except OSError as error:
            os.write(2, f"cannot start {command[0]}: {error.strerror}\n".encode())
        os._exit(127)

    def follow_owner() -> None:
        os.read(lifeline, 1)
        end_session(os.getpid())

    _thread.start_new_thread(follow_owner, ())
    _, status, usage = os.wait4(child, 0)
    end_session(os.getpid())
    peak_bytes = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    try:
        os.write(report, f"{os.waitstatus_to_exitcode(status)} {peak_bytes}".encode())
    finally:
        os._exit(0)


if __name__ == "__main__":
    _main(int(sys.argv[1]), int(sys.argv[2]), sys.argv[3:])
