% Gecode's own annotations and constraints, for models that include this file.

annotation afc_min;
annotation afc_max;
annotation afc_size_min;
annotation afc_size_max;
annotation action_min;
annotation action_max;
annotation action_size_min;
annotation action_size_max;
annotation random;
annotation int_assign(array[int] of var int: x, ann: choice);
annotation int_default_search(ann: select, ann: choice);
annotation bool_default_search(ann: select, ann: choice);
annotation set_default_search(ann: select, ann: choice);
annotation float_default_search(ann: select, ann: choice);
annotation relax_and_reconstruct(array[int] of var int: x, int: keep_percent);
annotation relax_and_reconstruct(array[int] of var int: x, int: keep_percent, array[int] of int: start);

predicate gecode_among_seq_int(array[int] of var int: x, set of int: s, int: q, int: low, int: up);
predicate gecode_among_seq_bool(array[int] of var bool: x, bool: s, int: q, int: low, int: up);
predicate among_seq(array[int] of var int: x, set of int: s, int: q, int: low, int: up) =
  gecode_among_seq_int(x, s, q, low, up);
predicate among_seq(array[int] of var bool: x, bool: s, int: q, int: low, int: up) =
  gecode_among_seq_bool(x, s, q, low, up);
