"""Files that a release stored keep opening. Each `format_N` folder was written at that version."""

import json
import shutil
from pathlib import Path

import pytest

import symbreak
from symbreak.records import FORMAT
from tests.experiment.planning import named_solver, plan
from tests.processes import stored

pytestmark = pytest.mark.filterwarnings("error::symbreak.errors.InputWarning")


@pytest.fixture(params=range(1, FORMAT + 1))
def folder(request, tmp_path):
    return shutil.copytree(Path(__file__).parent / f"format_{request.param}", tmp_path / "stored")


def test_every_field_of_every_record_is_read(folder):
    read = [json.loads(record.to_json()) for record in symbreak.read_records(folder)]
    for old, new in zip(stored(folder), read, strict=True):
        assert {name: new[name] for name in old} == old


def test_the_suite_asks_for_the_same_runs(folder):
    def find(name):
        return named_solver(name, engine="embedded" if name == "chuffed" else "native")

    def asked(record):
        limits = (record.time_limit, record.memory_limit_mb)
        return record.key, (*limits, record.parameters, record.published, record.suite)

    planned = plan(folder / "suite.toml", find, full=True)
    assert dict(map(asked, planned)) == dict(map(asked, symbreak.read_records(folder)))


def test_a_new_run_joins_the_stored_ones_in_the_report(folder, gecode):
    before, instances = (folder / "runs.jsonl").read_bytes(), stored(folder)
    symbreak.run("queens", settings={"n": 4}, variants=["std"], solvers=["gecode"], out=folder)
    assert (folder / "runs.jsonl").read_bytes().startswith(before)
    page = (folder / "report.html").read_text(encoding="utf-8")
    assert "queens" in page
    assert all(line["instance"] in page for line in instances)
