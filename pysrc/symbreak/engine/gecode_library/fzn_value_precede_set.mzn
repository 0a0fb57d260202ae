predicate fzn_value_precede_set(int: s, int: t, array[int] of var set of int: x) =
  gecode_precede_set(x, s, t);
