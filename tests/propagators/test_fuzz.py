"""Each propagator against brute force, at every node of random dives."""

import json
import subprocess
from pathlib import Path

import pytest

CASES = 10_000


@pytest.fixture(
    scope="module", params=["optimised", pytest.param("sanitized", marks=pytest.mark.slow)]
)
def fuzz(request, build_checked):
    executable = build_checked(Path(__file__).with_name("fuzz.cpp"), request.param == "sanitized")

    def run(name):
        result = subprocess.run(
            [executable, name, str(CASES)], capture_output=True, text=True, timeout=300
        )
        assert (result.returncode, result.stderr) == (0, ""), result.stdout
        return json.loads(result.stdout)

    return run


@pytest.mark.parametrize(
    "name",
    [
        "lex",
        "allperm",
        "anti_multiset",
        "multiset",
        "precede",
        "precede_set",
        "precede_chain",
        "precede_chain_set",
        "general_product",
    ],
)
def test_leaves_exactly_the_supported_values(fuzz, name):
    counts = fuzz(name)
    assert counts["removable"] > CASES
    assert counts["weaker"] == 0


@pytest.mark.parametrize(
    ("name", "nodes", "values"), [("general_square", 91, 95), ("general_any", 97, 98)]
)
def test_general_lex_leader_comes_as_near_to_gac_as_documented(fuzz, name, nodes, values):
    counts = fuzz(name)
    assert round(100 - 100 * counts["weaker"] / counts["nodes"]) == nodes
    assert round(100 * counts["removed"] / counts["removable"]) == values
