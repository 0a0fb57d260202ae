predicate fzn_table_bool_reif(array[int] of var bool: x, array[int, int] of bool: t, var bool: b) =
  gecode_table_bool_reif(x, array1d(t), b);
