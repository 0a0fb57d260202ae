% Internal: precedence along a chain of values, on integers.

include "seq_precede_chain.mzn";
include "sb_internal_automaton.mzn";

% True where seq_precede_chain is Chuffed's propagator, from the release (0.13, with MiniZinc 2.8)
% that mended its explanations.
test sb_internal_has_chuffed_chain() =
  mzn_compiler_version() >= 28000 /\
  sb_internal_is_constraint([chuffed_seq_precede([0]) | never in 1..0]);

function var set of int: chuffed_seq_precede(array[int] of var opt int: x) =
  let { var set of 1..0: never } in never;

% The greatest rank up to each position, from position 0.
function array[int] of var int: sb_internal_running_max(
  int: m, array[int] of var int: ranks
) :: promise_total =
  let {
    array[0..length(ranks)] of var 0..m: highest;
    constraint highest[0] = 0;
    constraint forall(i in index_set(ranks))(int_max(highest[i - 1], ranks[i], highest[i]));
  } in highest;

% Two constraints a variable and reifiable, but blind to holes in the domains.
predicate sb_internal_chain_running_max(array[int] of int: values, array[int] of var int: x) =
  if length(x) = 0 \/ length(values) < 2 then true
  else
    let {
      array[int] of var int: highest =
        sb_internal_running_max(length(values), sb_internal_ranks(values, x));
    } in forall(i in index_set(x))(highest[i] <= highest[i - 1] + 1)
  endif;

% The state is the greatest rank that may come next. It stops at the last rank, where every table
% is entailed, so that the encoding costs nothing once the order of the values is settled.
predicate sb_internal_chain_tables(array[int] of int: values, array[int] of var int: x) =
  if length(x) = 0 \/ length(values) < 2 then true
  elseif sb_internal_is_listable(dom_array(x), length(values)) then
    let {
      int: m = length(values);
      array[int] of int: symbols = [v | v in dom_array(x)];
      array[int] of int: rank = [sb_internal_rank(values, v) | v in symbols];
    } in sb_internal_run(m, [
      cell | state in 1..m, k in index_set(symbols) where rank[k] <= state,
      cell in [state, symbols[k], if rank[k] = state then min(state + 1, m) else state endif]
    ], x)
  else sb_internal_chain_tables([k | k in index_set(values)], sb_internal_ranks(values, x))
  endif;

predicate sb_internal_chain_tables_reif(
  array[int] of int: values, array[int] of var int: x, var bool: holds
) = sb_internal_agree(holds, sb_internal_chain_running_max(values, x));

predicate sb_internal_chain(array[int] of int: values, array[int] of var int: x) =
  let {
    int: n = length(x);
    int: m = length(values);
  } in
  if n = 0 \/ m < 2 then true
  elseif m = 2 /\ sb_internal_has_gecode_precede() then sb_internal_precede(values[1], values[2], x)
  elseif sb_internal_has_propagators() then sb_internal_native_precede_chain(values, x)
  % Chuffed's explanations hold a position in 15 bits, and need a literal for each value.
  elseif sb_internal_has_chuffed_chain() /\ n < 32768 /\ m < 1000 then
    seq_precede_chain(sb_internal_ranks(values, x))
  elseif n * m * m div 2 <= sb_internal_row_budget() then sb_internal_chain_tables(values, x)
  elseif sb_internal_has_gecode_precede() then sb_internal_precede_adjacent(values, x)
  else sb_internal_chain_running_max(values, x)
  endif;

predicate sb_internal_chain_reif(
  array[int] of int: values, array[int] of var int: x, var bool: holds
) = sb_internal_agree(holds, sb_internal_chain_running_max(values, x));
