include "faces.mzn";
int: n;
int: most;
array[1..n] of var FACE: face;
constraint assert(n > 0, "there are no dice") /\ sum(face) <= most;
constraint symmetry_breaking_constraint(forall (i in 2..n) (face[i - 1] <= face[i]));
solve :: int_search(face, input_order, indomain_min) satisfy;
