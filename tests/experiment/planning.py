"""Planning only names solvers, so a suite for another machine can be checked here."""

from symbreak.engine import Solver
from symbreak.experiment.plan import Request, Setup, plan_runs
from symbreak.experiment.suite import read_suite


def named_solver(name, solver_id=None, engine="native"):
    return Setup(Solver(name, solver_id or name, "1", engine, "2", (), None), "", "")


def plan(path, find=named_solver, **request):
    """The blank records of a suite's runs."""
    return [run.record for run in plan_runs(Request(read_suite(path), path, **request), find)]
