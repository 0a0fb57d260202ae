% Checks and normal forms for the arguments of the public predicates.

% The values that occur more than once.
function set of int: sb_internal_repeated(array[int] of int: values) =
  let { array[int] of int: sorted = sort(values) } in
  {sorted[i] | i in 2..length(sorted) where sorted[i - 1] = sorted[i]};

% True, or stops compilation. `what` names the argument that `values` came from.
test sb_internal_distinct(string: caller, string: what, array[int] of int: values) =
  assert(
    card({v | v in values}) = length(values),
    "\(caller): \(what) must not repeat a value, but repeats \(min(sb_internal_repeated(values)))"
  );

test sb_internal_is_permutation(array[int] of int: p, set of int: points) =
  length(p) = card(points) /\ {v | v in p} = points;

% An array of any dimensions as a sequence of integers from index 1, in row-major order.
function array[int] of var int: sb_internal_ints(array[$X] of var int: x) = array1d(x);

function array[int] of var set of int: sb_internal_sets(array[$X] of var set of int: x) =
  array1d(x);

% Every element that one of the sets may hold.
function set of int: sb_internal_universe(array[int] of var set of int: sets) =
  array_union([ub(s) | s in sets]);

% Whether each element of the universe, in increasing order, is in `s`.
function array[int] of var bool: sb_internal_members(var set of int: s, set of int: universe) =
  [v in s | v in universe];
