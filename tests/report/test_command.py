import os
import subprocess
import sys

import pytest
import typer

from symbreak.cli.report import command, show
from symbreak.errors import InputError, InputWarning
from symbreak.report import write_report
from tests.report.stores import AWKWARD_SHOWN, run, store, unfinished


def symbreak(*arguments, **environment):
    line = [sys.executable, "-m", "symbreak", "report", *map(str, arguments)]
    return subprocess.run(
        line, capture_output=True, text=True, env=os.environ | environment, check=False
    )


def test_a_contradiction_exits_with_1_and_the_report_is_still_written(tmp_path):
    store(tmp_path, [run("a", 3), run("漢", status="unsatisfiable", solutions=0)])
    done = symbreak(tmp_path, "--scatter", "a", "漢", "--baseline", "a", PYTHONIOENCODING="ascii")
    assert (done.returncode, done.stderr) == (1, "")
    assert r"Contradiction: p i: unsatisfiable by \u6f22 on gecode (native)" in done.stdout
    assert "Ratios to a on gecode (native)" in done.stdout
    assert (tmp_path / "plots" / "scatter.png").exists()


def test_a_folder_without_records_exits_with_2_and_one_line(tmp_path):
    done = symbreak(tmp_path)
    assert (done.returncode, done.stderr.count("\n")) == (2, 1)
    assert "runs.jsonl" in done.stderr


def test_a_run_in_error_exits_with_1(tmp_path, capsys):
    with pytest.raises(typer.Exit) as stop:
        command(store(tmp_path, [unfinished(status="error", message="type error")]))
    assert stop.value.exit_code == 1
    assert "Error: p i, std on gecode (native): type error" in capsys.readouterr().out


def test_only_the_latest_record_of_a_run_counts_and_a_torn_line_is_skipped(tmp_path, capsys):
    old = [run("as-written", status="unsatisfiable"), unfinished("no-break", "error")]
    new = [run("as-written", 2, failures=5008, solutions=32), unfinished("no-break")]
    with (store(tmp_path, old + new) / "runs.jsonl").open("a") as file:
        file.write('{"format": 1, "prob')
    with pytest.warns(InputWarning):
        command(tmp_path)
    lines = [" ".join(line.split()) for line in capsys.readouterr().out.splitlines()]
    assert "i no-break time-out at 10 s" in lines
    assert "as-written 32 solutions *5,008 *2.00" in lines
    assert "p no-break <0.20 - 1 (1 timed out)" in lines
    assert any(line.endswith("so the baseline there is as-written.") for line in lines)


def test_the_terminal_gets_names_and_messages_as_text(awkward_report, capsys):
    show(awkward_report)
    printed = capsys.readouterr().out
    assert f": {AWKWARD_SHOWN}\n" in printed
    assert not {"\x1b", "\x00"} & set(printed)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"baseline": "mien"}, "unknown variant 'mien'.*did you mean 'mine'"),
        ({"scatter": ("std", "nope")}, "unknown variant 'nope'"),
        ({"scatter": ("std", "std")}, "two different variants"),
        ({"scatter": ("std", "mine")}, "never ran on the same instance and solver"),
    ],
)
def test_a_wrong_option_is_refused_before_anything_is_written(tmp_path, options, message):
    with pytest.raises(InputError, match=message):
        write_report(store(tmp_path, [run(), run("mine", solver="chuffed")]), **options)
    assert os.listdir(tmp_path) == ["runs.jsonl"]


def test_an_empty_store_is_refused(tmp_path):
    with pytest.raises(InputError, match="holds no finished run"):
        write_report(store(tmp_path, []))


def test_a_file_that_cannot_be_written_is_named_and_leaves_no_litter(tmp_path):
    (store(tmp_path, [run()]) / "report.html").mkdir()
    with pytest.raises(InputError, match=r"report\.html: cannot be written"):
        write_report(tmp_path)
    assert sorted(os.listdir(tmp_path)) == ["report.html", "runs.jsonl"]


def test_stale_plots_go_and_the_users_files_stay(tmp_path):
    write_report(store(tmp_path, [run(), run("mine")]), scatter=("std", "mine"))
    (tmp_path / "plots" / "scatter.png").rename(tmp_path / "plots" / "scatter-kept.png")
    write_report(tmp_path)
    assert [path.name for path in tmp_path.glob("plots/scatter*")] == ["scatter-kept.png"]


def test_importing_the_command_does_not_import_matplotlib():
    code = "import sys, symbreak.cli.report, symbreak.report; sys.exit('matplotlib' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
