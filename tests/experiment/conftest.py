import pytest

import symbreak
from symbreak import Progress

MODEL = """
include "part.mzn";
int: n;
array[1..n] of var 1..2: x;
constraint symmetry_breaking_constraint(x[1] = 1);
solve satisfy;
output ["hidden"];
"""


class Recorder(Progress):
    def __init__(self):
        self.ran = []

    def finished(self, record):
        self.ran.append((record.instance, record.variant))


@pytest.fixture
def project(tmp_path, monkeypatch, gecode):
    """A user's folder, as the working directory: a model with 2^(n-1) solutions, and its data."""
    monkeypatch.chdir(tmp_path)
    (tmp_path / "model.mzn").write_text(MODEL)
    (tmp_path / "part.mzn").write_text("% nothing yet")
    (tmp_path / "a.dzn").write_text("n = 3;")
    (tmp_path / "b.json").write_text('{"n": 4}')
    return tmp_path


@pytest.fixture
def run(project):
    """Run on Gecode. Returns the records, and which of them were not skipped."""

    def run(target, files=(), **options):
        recorder = Recorder()
        options = {"solvers": ["gecode"], "out": "out", "report": False} | options
        return symbreak.run(target, files, progress=recorder, **options).records, recorder.ran

    return run
