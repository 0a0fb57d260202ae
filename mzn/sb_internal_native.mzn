% Internal: the propagators of gecode-sb, written in C++ in propagators/.
%
% Call them only where sb_internal_has_propagators() holds, and only in root context: none has a
% reified form. Arrays are read as sequences. They may be empty, and may hold constants and
% repeated variables.

include "sb_internal_solver.mzn";

% x <=lex y. Here and in the three orders below the lengths may differ, and a proper prefix comes
% first.
predicate sb_internal_native_lex(array [int] of var int: x, array [int] of var int: y);

% x <=lex sort(y).
predicate sb_internal_native_allperm(array [int] of var int: x, array [int] of var int: y);

% sort(x) <=lex sort(y).
predicate sb_internal_native_anti_multiset(array [int] of var int: x, array [int] of var int: y);

% reverse(sort(x)) <=lex reverse(sort(y)).
predicate sb_internal_native_multiset(array [int] of var int: x, array [int] of var int: y);

% Mapping each x[i] = v to y[to_var[i, v]] = to_value[i, v] gives a complete y, and x <=lex y.
% Both tables are flattened row by row, with one column for each of `values`. to_var holds
% positions from 1. A value of x that is not in `values` is excluded.
predicate sb_internal_native_general_lex_leader(
    array [int] of var int: x,
    array [int] of int: values,
    array [int] of int: to_var,
    array [int] of int: to_value
);

% Each of the distinct `values` precedes the next.
predicate sb_internal_native_precede_chain(array [int] of int: values, array [int] of var int: x);

predicate sb_internal_native_precede_chain_set(
    array [int] of int: values,
    array [int] of var set of int: x
);

% s precedes t, by Law and Lee's propagators, which are Gecode's own. s and t differ.
predicate sb_internal_native_precede(int: s, int: t, array [int] of var int: x);

predicate sb_internal_native_precede_set(int: s, int: t, array [int] of var set of int: x);
