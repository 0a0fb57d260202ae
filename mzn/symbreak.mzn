% symbreak: symmetry-breaking constraints for MiniZinc. This file includes the whole library.

