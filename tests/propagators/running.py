"""Run a build of gecode-sb on FlatZinc, without MiniZinc."""

import os
import subprocess


def run_flatzinc(executable, flatzinc, *flags, timeout=60, env=None):
    return subprocess.run(
        [executable, "-a", *flags, "-"],
        input=flatzinc,
        capture_output=True,
        text=True,
        timeout=timeout,
        env=os.environ | (env or {}),
    )
