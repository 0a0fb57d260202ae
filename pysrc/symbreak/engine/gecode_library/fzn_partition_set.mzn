predicate fzn_partition_set(array[int] of var set of int: S, set of int: universe) =
  array_set_partition(S, universe);
