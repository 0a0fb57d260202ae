"""Files that a release stored keep opening. Each `format_N` folder was written at that version."""

import json
import shutil
from pathlib import Path

import pytest

import symbreak
from symbreak.engine import Solver
from symbreak.experiment.plan import Request, Setup, plan_runs
from symbreak.experiment.suite import read_suite
from symbreak.records import FORMAT

pytestmark = pytest.mark.filterwarnings("error::symbreak.errors.InputWarning")


@pytest.fixture(params=range(1, FORMAT + 1))
def stored(request, tmp_path):
    return shutil.copytree(Path(__file__).parent / f"format_{request.param}", tmp_path / "stored")


def lines_of(folder):
    return [json.loads(line) for line in (folder / "runs.jsonl").read_text().splitlines()]


def test_every_field_of_every_record_is_read(stored):
    read = [json.loads(record.to_json()) for record in symbreak.read_records(stored)]
    for old, new in zip(lines_of(stored), read, strict=True):
        assert {name: new[name] for name in old} == old


def test_the_suite_asks_for_the_same_runs(stored):
    def find(name):
        engine = "embedded" if name == "chuffed" else "native"
        return Setup(Solver(name, name, "1", engine, "2", (), None), "", "")

    def asked(record):
        limits = (record.time_limit, record.memory_limit_mb)
        return record.key, (*limits, record.parameters, record.published, record.suite)

    path = stored / "suite.toml"
    runs = plan_runs(Request(read_suite(path), path, full=True), find)
    assert dict(asked(run.record) for run in runs) == dict(
        map(asked, symbreak.read_records(stored))
    )


def test_a_new_run_joins_the_stored_ones_in_the_report(stored, gecode):
    before, instances = (stored / "runs.jsonl").read_bytes(), lines_of(stored)
    symbreak.run("queens", settings={"n": 4}, variants=["std"], solvers=["gecode"], out=stored)
    assert (stored / "runs.jsonl").read_bytes().startswith(before)
    page = (stored / "report.html").read_text(encoding="utf-8")
    assert "queens" in page
    assert all(line["instance"] in page for line in instances)
