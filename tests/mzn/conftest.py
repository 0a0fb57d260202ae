import pytest

from tests.solvers import require

_SOLVERS = {
    "native-gecode": ("gecode", "native"),
    "embedded-gecode": ("gecode", "embedded"),
    "chuffed": ("chuffed", None),
    "gecode-sb": ("gecode-sb", None),
}


@pytest.fixture(params=_SOLVERS, scope="session")
def library_solver(request):
    """Each solver for which the library has an encoding, the optional `gecode-sb` included."""
    return require(*_SOLVERS[request.param])
