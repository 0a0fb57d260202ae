from dataclasses import replace

import pytest

from symbreak.report import write_report
from tests.report.stores import AWKWARD, experiment, run, store, unfinished


@pytest.fixture(scope="session")
def full_report(tmp_path_factory):
    """Nine variants on twenty instances, with a published figure."""
    records = experiment()
    paper = {"published": {"failures": 4321}, "source": "A paper, Table 1", "note": "Choices."}
    records[0] = replace(records[0], **paper)
    return write_report(store(tmp_path_factory.mktemp("full"), records))


@pytest.fixture(scope="session")
def awkward_report(tmp_path_factory):
    """Markup in every name and message, with a contradiction and an error."""
    names = dict.fromkeys(("problem", "solver", "suite", "source", "note"), AWKWARD)
    names |= {"solver_version": AWKWARD, "flags": (AWKWARD,), "published": {"failures": AWKWARD}}
    records = [
        run("std", instance=AWKWARD, **names),
        run(AWKWARD, instance=AWKWARD, status="unsatisfiable", solutions=0, **names),
        run("std", instance=r"$\frac{$", **names),
        run("_$x^$ é漢", instance=r"$\frac{$", **names),
        unfinished(AWKWARD, "error", instance=r"$\frac{$", message=AWKWARD, **names),
    ]
    return write_report(store(tmp_path_factory.mktemp("awkward"), records))
