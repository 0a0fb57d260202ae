include "fzn_bin_packing_capa.mzn";

predicate fzn_bin_packing(int: c, array[int] of var int: bin, array[int] of int: w) =
  length(bin) = 0 \/
  let { set of int: bins = lb_array(bin)..ub_array(bin); } in
  fzn_bin_packing_capa(array1d(bins, [c | b in bins]), bin, w);
