"""A native MiniZinc laid out as the official bundle is, with paths relative to each other."""

import json

import pytest

from symbreak.engine.engines import GECODE_LIBRARY
from tests.processes import stored, symbreak
from tests.solvers import require


@pytest.mark.parametrize("starts_alone", [True, False])
def test_a_bundled_gecode_counts_with_no_set_up(tmp_path, starts_alone):
    real = require("gecode", "native").executable
    (tmp_path / "bin").mkdir()
    (tmp_path / "solvers").mkdir()
    (tmp_path / "library").symlink_to(GECODE_LIBRARY)
    # Only MiniZinc passes -a, so without it this is symbreak's own call.
    guard = "" if starts_alone else 'case " $* " in *" -a "*) ;; *) exit 127;; esac\n'
    (tmp_path / "bin" / "fzn").write_text(f'#!/bin/sh\n{guard}exec "{real}" "$@"\n')
    (tmp_path / "bin" / "fzn").chmod(0o755)
    configuration = {"id": "org.gecode.gecode", "name": "Gecode", "version": "99.0.0"}
    configuration |= {"executable": "../bin/fzn", "mznlib": "../library"}
    configuration |= {"stdFlags": ["-a", "-s", "-t"], "supportsFzn": True, "needsSolns2Out": True}
    (tmp_path / "solvers" / "gecode.msc").write_text(json.dumps(configuration))
    done = symbreak(
        *("run", "queens", "--set", "n=8", "--variant", "no-break", "--solver", "gecode@99.0.0"),
        *("--out", tmp_path / "out"),
        env={"MZN_SOLVER_PATH": str(tmp_path / "solvers")},
    )
    assert done.returncode == 0, done.stderr
    (record,) = stored(tmp_path / "out")
    assert (record["solver_version"], record["solutions"]) == ("99.0.0", 92)
    assert record["failures"] > 0
