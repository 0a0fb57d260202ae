% A solver library for a Gecode 6.2 whose own library predates MiniZinc's `fzn_` files.

include "gecode_globals.mzn";

% Half reifications, which Gecode propagates more cheaply than full ones.
predicate int_eq_imp(var int: a, var int: b, var bool: r);
predicate int_ne_imp(var int: a, var int: b, var bool: r);
predicate int_le_imp(var int: a, var int: b, var bool: r);
predicate int_lt_imp(var int: a, var int: b, var bool: r);
predicate int_lin_eq_imp(array[int] of int: a, array[int] of var int: x, int: c, var bool: r);
predicate int_lin_ne_imp(array[int] of int: a, array[int] of var int: x, int: c, var bool: r);
predicate int_lin_le_imp(array[int] of int: a, array[int] of var int: x, int: c, var bool: r);
predicate bool_eq_imp(var bool: a, var bool: b, var bool: r);
predicate bool_le_imp(var bool: a, var bool: b, var bool: r);
predicate bool_lt_imp(var bool: a, var bool: b, var bool: r);
predicate bool_and_imp(var bool: a, var bool: b, var bool: r);
predicate bool_or_imp(var bool: a, var bool: b, var bool: r);
predicate bool_xor_imp(var bool: a, var bool: b, var bool: r);
predicate array_bool_and_imp(array[int] of var bool: x, var bool: r);
predicate array_bool_or_imp(array[int] of var bool: x, var bool: r);
predicate bool_clause_imp(
  array[int] of var bool: positive,
  array[int] of var bool: negative,
  var bool: r
);

% FlatZinc built-ins that Gecode lacks.
predicate int_pow(var int: x, var int: y, var int: z) =
  if is_fixed(y) /\ lb(y) >= 0 then gecode_int_pow(x, fix(y), z)
  else exists(e in dom(y))(y = e /\ z = if e >= 0 then product([x | i in 1..e])
                                        else 1 div product([x | i in 1..-e]) endif)
  endif;
predicate float_sinh(var float: x, var float: y) = 2.0 * y = exp(x) - exp(-x);
predicate float_cosh(var float: x, var float: y) = 2.0 * y = exp(x) + exp(-x);
predicate float_tanh(var float: x, var float: y) = y = 1.0 - 2.0 / (exp(2.0 * x) + 1.0);
predicate float_ne_reif(var float: x, var float: y, var bool: r) =
  let { var bool: same; } in float_eq_reif(x, y, same) /\ bool_not(same, r);
predicate array_float_element(var int: i, array[int] of float: x, var float: y) =
  array_var_float_element(i, x, y);
predicate array_var_float_element(var int: i, array[int] of var float: x, var float: y) =
  exists(k in index_set(x))(i = k /\ y = x[k]);
