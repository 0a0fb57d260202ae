import pytest

from tests.solvers import require

_SOLVERS = {
    "native-gecode": ("gecode", "native"),
    "embedded-gecode": ("gecode", "embedded"),
    "chuffed": ("chuffed", None),
    "gecode-sb": ("gecode-sb", None),
}


# `.ci/run` and `make test-all` run the harnesses on the optional solver too.
_PARAMS = [
    pytest.param(name, marks=[pytest.mark.slow] * (name == "gecode-sb")) for name in _SOLVERS
]


@pytest.fixture(params=_PARAMS, scope="session")
def library_solver(request):
    """Each solver for which the library has an encoding, the optional `gecode-sb` included."""
    return require(*_SOLVERS[request.param])
