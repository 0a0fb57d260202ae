predicate fzn_disjunctive_strict(array[int] of var int: s, array[int] of var int: d) =
  if is_fixed(d) /\ forall(t in d)(lb(t) > 0) then gecode_cumulatives(s, d, [1 | t in d], 1)
  else
    forall(t in d)(t >= 0) /\
    forall(i, j in index_set(s) where i < j)(s[i] + d[i] <= s[j] \/ s[j] + d[j] <= s[i])
  endif;
