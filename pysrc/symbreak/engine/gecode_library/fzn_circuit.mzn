predicate fzn_circuit(array[int] of var int: x) =
  if length(x) <= 1 then length(x) = 0
  elseif min(index_set(x)) >= 0 then gecode_circuit(min(index_set(x)), x)
  else gecode_circuit(0, [v - min(index_set(x)) | v in x])
  endif;
