"""A problem may give one solver an encoding of its own."""

from symbreak import generate_model
from symbreak.engine import Solver
from symbreak.experiment.plan import Setup, plan_runs
from symbreak.experiment.request import make_request
from tests.solvers import require


def planned(*solver_ids):
    def find(solver_id):
        return Setup(Solver("mine", solver_id, "1", "native", "2", (), None), "", "")

    options = {"variants": ["std"], "solvers": [solver_ids[0]]}
    request = make_request("molnar", [], {}, options, include_dirs=[], full=False, data_dir=None)
    return [plan_runs(request, lambda _, each=each: find(each))[0] for each in solver_ids]


def text_of(run):
    return "".join(run.form.model.files.values())


def test_a_run_gets_the_model_that_is_printed_for_its_solver():
    require("chuffed")
    gecode, native, embedded = planned(
        "org.gecode.gecode", "org.chuffed.chuffed", "org.minizinc.chuffed"
    )
    assert text_of(gecode) == generate_model("molnar", "std")
    assert text_of(native) == text_of(embedded) == generate_model("molnar", "std", solver="chuffed")
    assert text_of(native) != text_of(gecode)
    assert "sb_" not in text_of(native)


def test_counts_stay_comparable_and_a_new_encoding_outdates_a_run():
    gecode, chuffed = planned("org.gecode.gecode", "org.chuffed.chuffed")
    assert gecode.record.model_digest == chuffed.record.model_digest
    assert gecode.record.digest != chuffed.record.digest
