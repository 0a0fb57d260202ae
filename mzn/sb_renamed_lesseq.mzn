% Variable symmetry composed with interchangeable values

include "all_different.mzn";
include "sb_internal_chain.mzn";
include "sb_internal_lex.mzn";
include "sb_internal_permutation.mzn";

/** `x <=lex y` however `values` are renamed in `y`; other values stay. Let `y` be the image of `x`
  under a variable symmetry. Beside `sb_precede_chain(values, x)`, `sb_lex_leader` then seldom
  prunes, since `x` already starts with the least values; this does. Prefixes of `x` and `y` are
  sound too, and about twice as many positions as values do most of the work.
  Breaks: one variable symmetry composed with every permutation of `values`, completely.
  Strength: weaker than GAC. It prunes once a prefix of `y` is fixed.
  Size: O(n + m) constraints for n variables and m values.
  Source: combines the lex leader with Law and Lee's value precedence.
  Example: sb_renamed_lesseq([1, 2, 3], [1, 1, 2], [2, 3, 3]) holds;
  sb_renamed_lesseq([1, 2, 3], [1, 2, 2], [3, 3, 2]) does not.
*/
predicate sb_renamed_lesseq(
  array[$$K] of $$V: values, array[$$I] of var $$E: x, array[$$J] of var $$E: y
) =
  let { array[int] of int: sorted = sb_internal_sorted_values("sb_renamed_lesseq", values) } in
  sb_internal_lex_any(sb_internal_ints(x), sb_internal_least_renaming(sorted, sb_internal_ints(y)));

% y with the increasing `values` renamed so that they are first used in order.
function array[int] of var int: sb_internal_least_renaming(
  array[int] of int: values, array[int] of var int: y
) :: promise_total =
  if length(values) < 2 \/ length(y) = 0 then y
  else
    let {
      array[index_set(values)] of var {v | v in values}: names;
      array[int] of var int: renamed = [sb_internal_new_name(values, names, v) | v in y];
      % Putting the names last also fixes those of the values that y does not use.
      array[int] of var int: uses = renamed ++ names;
      constraint all_different(names);
      constraint if sb_internal_has_gecode_precede() /\ not sb_internal_has_propagators()
        then sb_internal_precede_adjacent(values, uses)
        else sb_internal_chain(values, uses)
        endif;
    } in renamed
  endif;

function var int: sb_internal_new_name(
  array[int] of int: values, array[int] of var int: names, var int: v
) :: promise_total =
  if has_bounds(v) /\ ub(v) - lb(v) <= 1000 + length(values) then
    array1d(lb(v)..ub(v), [
      let { int: k = sb_internal_rank(values, u) } in if k = 0 then u else names[k] endif
      | u in lb(v)..ub(v)
    ])[v]
  else
    ([v] ++ names)[1 + sum(k in index_set(values))(k * bool2int(v = values[k]))]
  endif;
