% symbreak: symmetry-breaking constraints for MiniZinc. This file includes the whole library.

include "sb_precede.mzn";
include "sb_precede_chain.mzn";
include "sb_precede_chain_encodings.mzn";
include "sb_precede_partition.mzn";
include "sb_precede_wreath.mzn";
include "sb_increasing_seq.mzn";
include "sb_set_lesseq.mzn";
include "sb_channel.mzn";
include "sb_scan.mzn";
