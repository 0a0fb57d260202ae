"""Models that only a run with symmetry breaking can finish, so no test depends on speed."""

import os
import re
import signal
import sys
import threading

import psutil
import pytest

import symbreak
from symbreak.engine import Model
from symbreak.symmetry.solve.cache import Entry
from symbreak.symmetry.solve.shares import allowance
from symbreak.symmetry.solve.source import marks_only_restrict
from tests.processes import COMMAND, ENDLESS, all_gone, busy_descendants, started, wait_for
from tests.solvers import require
from tests.symmetry.solve.conftest import solved

# The first solution is the best, but the plain run would have to try 19! colourings to know it.
COLOURING = """
array[1..20] of var 1..22: x;
constraint forall(i, j in 1..20 where i < j)(x[i] != x[j]);
var int: used = sum(c in 1..22)(exists(i in 1..20)(x[i] = c));
"""
FEWEST = COLOURING + "solve :: int_search(x, input_order, indomain_min) minimize used;"
# The same without symmetry: no run can finish it.
HOPELESS = """
array[1..30] of var 1..40: x;
constraint forall(i, j in 1..30 where i < j)(x[i] != x[j]);
int: unused = uniform(1, 1);
solve :: int_search(x, input_order, indomain_min) minimize sum(x);
output ["best \\(sum(x))"];
"""


def test_a_challenger_proves_what_the_plain_run_found(write, gecode):
    printed = solved(write(FEWEST + 'output ["used \\(used)"];'), "--solver", "gecode", "-a", "-s")
    assert re.sub(r"(?m)^%.*\n", "", printed.out) == "used 20\n----------\n==========\n"
    assert printed.out.count("flatTime") == printed.out.count("nSolutions=1\n") == 1
    assert re.match(r"symbreak: (broke|breaking) .* symmetries .*`x`", printed.errors)
    assert printed.code == 0


@pytest.mark.parametrize("cores", [1, 2])
def test_unsatisfiable(write, native, cores):
    printed = solved(write(ENDLESS.replace("30", "20").replace("29", "19")), "-p", cores)
    assert printed[:2] == (0, "=====UNSATISFIABLE=====\n")


@pytest.mark.slow
@pytest.mark.parametrize("name", ["chuffed", "cp-sat", "highs"])
def test_other_solvers(write, name, request):
    solver = request.getfixturevalue("cp_sat") if name == "cp-sat" else require(name)
    result = symbreak.solve(write(FEWEST), solver=solver.name)
    assert (result.status, result.objective) == ("optimal", 20)


def test_only_improving_solutions_are_printed_when_maximising(write, native):
    # From `shift` = 1 on, the plain run is lost among the ways to fail with 19 colours.
    model = f"""{COLOURING} var 0..3: shift;
    constraint shift = 1 -> used < 20;
    solve :: int_search([shift] ++ x, input_order, indomain_min) maximize shift;"""
    result = symbreak.solve(write(model), all_solutions=True)
    # 3 dominates 2, so a run that has the dominance rules by then skips it.
    assert [solution["_objective"] for solution in result.solutions] in ([0, 2, 3], [0, 3])
    assert result.status == "optimal"


def test_a_first_solution_from_a_challenger_does_not_claim_to_be_the_only_one(write, native):
    model = f"""{COLOURING} var bool: b; constraint b \\/ used < 20; output [show(b)];
    solve :: int_search([b] ++ x, input_order, indomain_min) satisfy;"""
    assert solved(write(model)).out == "true\n----------\n"


@pytest.mark.slow
@pytest.mark.parametrize(
    "marked",
    [
        "x[1] > x[2] /\\ helper = 7",
        # Unsound: without it, the optimum is 20.
        "x[1] > x[2] /\\ helper = 7 /\\ spare = 1",
    ],
)
def test_marked_constraints_hold_in_whatever_is_printed(write, native, marked):
    model = f"""{COLOURING} var 1..9: helper; var 0..1: spare;
    constraint symmetry_breaking_constraint({marked});
    solve :: int_search(x ++ [spare], input_order, indomain_min) minimize used + spare;"""
    is_sound = "spare" not in marked
    result = symbreak.solve(write(model), all_solutions=True, time_limit=None if is_sound else 4)
    assert all(s["helper"] == 7 and s["x"][0] > s["x"][1] for s in result.solutions)
    assert result.objective in ((20,) if is_sound else (21, None))
    assert result.status == "optimal" or not is_sound


@pytest.mark.slow
def test_a_run_without_the_marked_constraints_tells_another_what_to_look_for(write, native):
    # The marked constraint hides the symmetry, and the plain run stays at `shift` = 0.
    model = f"""{COLOURING} var 0..2: shift;
    constraint shift = 1 -> used < 20;
    constraint used + 10 * shift != 41;
    constraint symmetry_breaking_constraint(sum(i in 1..20)(i * x[i]) > 1000);
    solve :: int_search([shift] ++ x, input_order, indomain_min) maximize shift;"""
    result = symbreak.solve(write(model))
    assert (result.status, result.objective) == ("optimal", 2)
    assert "in place of the marked constraints" in result.notes[-1]


@pytest.mark.parametrize(
    ("text", "restricts"),
    [
        ("constraint MARK(a) /\\ forall(i in S)(b[i] -> MARK(c[i] = 1));", True),
        ("predicate p(var int: x) = MARK(x = 1); % not MARK(a)", True),
        ("constraint if n = 3 then MARK(a) else true endif; SWITCH = false;", True),
        ("constraint not (MARK(a));", False),
        ("constraint MARK(f(a)) -> b;", False),
        ("var bool: b = MARK(a);", False),
        ("constraint b <-> MARK(a);", False),
        ("constraint MARK(a); int: n = if SWITCH then 1 else 2 endif;", False),
    ],
)
def test_marked_constraints_are_replaced_only_if_that_relaxes_the_model(text, restricts):
    text = text.replace("MARK", "symmetry_breaking_constraint")
    model = Model.from_text(text.replace("SWITCH", "mzn_ignore_symmetry_breaking_constraints"))
    assert marks_only_restrict(model) == restricts


def test_marked_constraints_that_the_user_turned_off_stay_off(write, native):
    model = write(FEWEST + "constraint symmetry_breaking_constraint(used = 21);")
    off = ["-D", "mzn_ignore_symmetry_breaking_constraints=true"]
    assert symbreak.solve(model, args=off, cores=1).objective == 20


def break_detection(write, monkeypatch):
    """Put a numpy that cannot be loaded on the path that detection's process inherits."""
    monkeypatch.syspath_prepend(os.path.dirname(write("raise ImportError", "hidden/numpy.py")))


def test_detection_is_cached_by_content(write, native, monkeypatch):
    model = f"int: n; array[1..2] of var 1..n: x; constraint x[1] != x[2]; % {os.urandom(8).hex()}"
    assert solved(write(model), "-Dn=3", "-a").out.count("----------") == 1
    break_detection(write, monkeypatch)
    assert solved(write(model, "elsewhere/copy.mzn"), "-Dn=3", "-a").out.count("----------") == 1
    other = solved(write(model), "-Dn=4", "-a")
    assert other.out.count("----------") == 12
    assert "symmetric solutions are listed too: detection failed" in other.errors


def test_a_damaged_cache_entry_is_ignored(tmp_path, monkeypatch):
    monkeypatch.setenv("SYMBREAK_CACHE", str(tmp_path))
    entry = Entry("key")
    entry.is_finished = True
    entry.save()
    assert Entry("key").is_finished
    next((tmp_path / "detections").iterdir()).write_bytes(b"\x80\x04nonsense")
    assert not Entry("key").is_finished


@pytest.mark.parametrize("limit", ["-t", "--time-limit"])
def test_a_time_limit_leaves_the_status_open(write, native, limit):
    printed = solved(write(HOPELESS), limit, 1500, "-p", "1")
    assert printed.code == 0
    assert printed.out in ("best 465\n----------\n", "=====UNKNOWN=====\n")


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_a_signal_leaves_no_process_and_prints_the_best(write, native, tmp_path, number):
    (tmp_path / "temp").mkdir()
    with started(*COMMAND, "solve", write(HOPELESS), env={"TMPDIR": str(tmp_path / "temp")}) as p:
        family = wait_for(lambda: busy_descendants(p.pid))
        p.send_signal(number)
        assert p.wait(60) == -number
        wait_for(lambda: all_gone(family))
        if number != signal.SIGKILL:
            assert p.stdout.read() == "best 465\n----------\n"
            assert not list((tmp_path / "temp").iterdir())


def test_paused_runs_die_with_a_killed_parent(write, native):
    def with_one_paused():
        family = psutil.Process(process.pid).children(recursive=True)
        try:
            return family if any(p.status() == psutil.STATUS_STOPPED for p in family) else []
        except psutil.Error:
            return []

    with started(*COMMAND, "solve", "-p", "1", write(f"{ENDLESS} % {os.urandom(8)}")) as process:
        family = wait_for(with_one_paused)
        process.kill()
        wait_for(lambda: all_gone(family))


def test_it_stops_when_no_one_reads_any_more(write, native):
    with started(*COMMAND, "solve", write(HOPELESS)) as process:
        family = wait_for(lambda: busy_descendants(process.pid, 0.2))
        process.stdout.close()
        process.wait(60)
        assert all_gone(family)


def test_the_function_can_be_cancelled(write, native):
    cancel = threading.Event()
    watcher = threading.Thread(
        target=lambda: (wait_for(lambda: busy_descendants(os.getpid())), cancel.set())
    )
    watcher.start()
    result = symbreak.solve(write(HOPELESS), cancel=cancel)
    watcher.join()
    assert result.status in ("satisfied", "unknown")


def test_detection_keeps_to_its_share_of_one_core():
    assert all(allowance(seconds) <= 0.1 * seconds + 0.2 for seconds in range(5, 1000))
    assert max(allowance(tenths / 10) for tenths in range(50)) <= 0.65


def test_the_plain_run_waits_for_no_heavy_import():
    heavy = ["numpy", "igraph", "typer", "pydantic", "minizinc", "psutil", "rich", "jinja2"]
    script = "import sys, symbreak.cli.main, symbreak.cli.solve, symbreak.symmetry.solve.command"
    script += f"; sys.exit(' '.join(set({heavy}) & set(sys.modules)) or 0)"
    with started(sys.executable, "-c", script) as process:
        assert (process.wait(60), process.stderr.read()) == (0, "")
