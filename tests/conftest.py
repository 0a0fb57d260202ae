import signal

import pytest

from tests import cpsat
from tests.solvers import require

SOLVERS = {
    "native-gecode": ("gecode", "native"),
    "embedded-gecode": ("gecode", "embedded"),
    "chuffed": ("chuffed", None),
}


@pytest.fixture(scope="session", autouse=True)
def interruptible():
    """A script's background job ignores Ctrl-C, and so would each process that a test starts."""
    signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.fixture(params=SOLVERS)
def solver(request):
    return require(*SOLVERS[request.param])


@pytest.fixture
def gecode():
    return require("gecode")


@pytest.fixture
def chuffed():
    return require("chuffed")


@pytest.fixture(scope="session")
def cp_sat(tmp_path_factory):
    """The real CP-SAT on the native MiniZinc. Its `name` is its .msc file, for `--solver`."""
    require("gecode", "native")
    return require(str(cpsat.install(tmp_path_factory.mktemp("cp-sat"))))
