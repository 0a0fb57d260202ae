set of int: FACE = 1..6;
