from symbreak.engine import Model, solve


def test_only_chuffed_is_taken_for_a_solver_that_learns(solver):
    text = 'include "sb_search.mzn"; var bool: b; constraint b = sb_solver_learns_clauses();'
    assert solve(Model.from_text(text), solver).solutions == [{"b": solver.name == "chuffed"}]
