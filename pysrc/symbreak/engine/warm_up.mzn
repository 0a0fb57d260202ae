% A new embedded engine solves this first, which compiles the code that every run needs.
include "all_different.mzn";

array[1..6] of var 1..6: x;
constraint all_different(x) /\ forall(i, j in 1..6 where i < j)(abs(x[i] - x[j]) != j - i);
solve satisfy;
