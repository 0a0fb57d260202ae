"""A problem may give one solver an encoding of its own."""

from functools import partial

from symbreak import generate_model
from symbreak.experiment.plan import plan_runs
from symbreak.experiment.request import make_request
from tests.experiment.planning import named_solver
from tests.solvers import require


def planned(*solver_ids):
    options = {"variants": ["std"], "solvers": ["mine"]}
    request = make_request("molnar", [], {}, options, include_dirs=[], full=False, data_dir=None)
    finders = (partial(named_solver, solver_id=each) for each in solver_ids)
    return [plan_runs(request, find)[0] for find in finders]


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
