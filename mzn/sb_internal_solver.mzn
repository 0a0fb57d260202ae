% Internal: which solver a model is being compiled for. The answers choose between encodings
% that have the same solutions, so a solver that is not recognised loses only speed.
%
% MiniZinc cannot ask for the solver's name, but it always reads the solver's own library. Each
% test calls a name that only that library defines, and this file gives the name a more general
% overload, which is chosen everywhere else.

% True on gecode-sb, whose library overloads the probe for bool.
test sb_internal_has_propagators() = sb_internal_propagator_probe(true);

test sb_internal_propagator_probe(int: probe) = false;

% True on Chuffed from 0.11, whose library declares warm_start_float as an annotation. Chuffed has
% no float variables, so the overload below cannot capture a call that a model needs.
test sb_internal_learns_clauses() = sb_internal_is_annotation(warm_start_float([0.0], [0.0]));

function int: warm_start_float(array [int] of var opt float: x, array [int] of opt float: v) = 0;

test sb_internal_is_annotation(ann: result) = true;

test sb_internal_is_annotation(int: result) = false;

% For a probe that is a predicate in the solver's library, and a set-valued function elsewhere.
test sb_internal_is_constraint(array[int] of var bool: calls) = true;

test sb_internal_is_constraint(array[int] of var set of int: calls) = false;
