"""The main job from an installed package, outside the checkout."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from tests.processes import stored

ROOT = Path(__file__).parents[1]


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_an_installed_package_has_all_that_it_needs(tmp_path, gecode, source):
    pip = [sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check"]
    alone = ["--no-deps", "--no-build-isolation", "--no-index"]
    if source == "wheel":
        subprocess.run([*pip, "wheel", *alone, "--wheel-dir", tmp_path, ROOT], check=True)
        package = next(tmp_path.glob("*.whl"))
    elif (ROOT / ".git").exists():
        package = f"git+{ROOT.as_uri()}"
    else:
        pytest.skip("this is not a git checkout")
    site = tmp_path / "site packages"
    subprocess.run([*pip, "install", *alone, "--target", site, package], check=True)

    def symbreak(*args):
        command = [sys.executable, site / "bin" / "symbreak", *args]
        environment = {**os.environ, "PYTHONPATH": str(site)}
        return subprocess.run(
            command, cwd=tmp_path, env=environment, check=True, capture_output=True, text=True
        ).stdout

    library = Path(symbreak("path").strip())
    assert library.is_relative_to(site)
    assert {"propagators", "instances"} < {folder.name for folder in library.parent.iterdir()}
    (tmp_path / "g.col").write_text("p edge 3 2\ne 1 2\ne 2 3\n")
    solver = "gecode" if source == "wheel" else "chuffed"
    job = ["colouring", "g.col", "--set", "colours=3", "--variant", "glb-adj", "--solver", solver]
    symbreak("run", *job, "--out", "out")
    assert stored(tmp_path / "out")[0]["solutions"] == 2
    assert (tmp_path / "out" / "plots" / "fails.png").exists()
