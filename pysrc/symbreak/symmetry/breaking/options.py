"""What the caller asks of the constraints."""

from dataclasses import dataclass

from symbreak.engine.model import IGNORE_MARKED


@dataclass(frozen=True)
class Options:
    """The choices of `detect_symmetries` that the analysis needs.

    `deadline` is when the budget ends, on the clock of `time.monotonic`. With `portable`, the text
    of a constraint does not depend on the sizes in the data, so that instances can be compared.
    `own_flag` is the value that the model or its data gives to `IGNORE_MARKED`, if any.
    """

    keep_marked: bool = False
    dominance: bool = False
    solver: str | None = None
    deadline: float | None = None
    portable: bool = False
    own_flag: bool | None = None

    @property
    def flag_note(self) -> str | None:
        """What to change, if the model's own setting does not go with the constraints."""
        if self.own_flag != self.keep_marked:
            return None
        wanted = str(not self.keep_marked).lower()
        return f"The model or its data sets {IGNORE_MARKED}: these constraints need it {wanted}."

    @property
    def has_propagators(self) -> bool:
        """Whether the constraints are for `gecode-sb`."""
        name = (self.solver or "").strip().lower().partition("@")[0]
        return name.rpartition(".")[2] == "gecode-sb"
