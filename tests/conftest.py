import pytest

from tests.solvers import require

SOLVERS = {
    "native-gecode": ("gecode", "native"),
    "embedded-gecode": ("gecode", "embedded"),
    "chuffed": ("chuffed", None),
}


@pytest.fixture(params=SOLVERS)
def solver(request):
    return require(*SOLVERS[request.param])


@pytest.fixture
def gecode():
    return require("gecode")


@pytest.fixture
def chuffed():
    return require("chuffed")
