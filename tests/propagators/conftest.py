import pytest

from symbreak.engine.propagators import compile_program
from tests.solvers import require

# Gecode's libraries hide the type information that UBSan's vptr check links against.
SANITIZERS = ["-fsanitize=address,undefined", "-fno-sanitize=vptr", "-fno-sanitize-recover=all"]
# A null reference is reported without stopping, so that a test can excuse one of Gecode's own.
SANITIZERS += ["-fsanitize-recover=null"]


@pytest.fixture(scope="session")
def gecode_sb():
    return require("gecode-sb")


@pytest.fixture(scope="session")
def build_checked(gecode_sb, tmp_path_factory):
    """Compile a C++ file with every assertion, and either optimised or with the sanitizers."""

    def build(source, sanitized):
        executable = tmp_path_factory.mktemp("checked") / source.stem
        options = SANITIZERS if sanitized else ["-O1"]
        compile_program(source, executable, [*options, "-D_GLIBCXX_ASSERTIONS"])
        return executable

    return build
