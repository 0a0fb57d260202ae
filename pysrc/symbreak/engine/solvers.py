"""Choose the engine and the configuration that a solver's name stands for."""

from dataclasses import dataclass

from symbreak.engine.engines import (
    ENGINE_NAMES,
    Engine,
    EngineName,
    chosen_engine,
    get_engine,
    minizinc,
)
from symbreak.errors import InputError, MissingToolError, unknown

_GECODE_IDS = ("org.gecode.gecode", "org.minizinc.gecode_presolver", "org.symbreak.gecode-sb")
_EMBEDDED_NAMES = {"gecode", "gecode_presolver", "chuffed", "highs", "coin-bc", "coinbc", "cbc"} | {
    "osicbc", "cp", "lcg", "mip",
}  # fmt: skip


@dataclass(frozen=True)
class Solver:
    """A solver on an engine. `name` is the one that the user gave."""

    name: str
    id: str
    version: str
    engine: EngineName
    minizinc_version: str
    standard_flags: tuple[str, ...]
    executable: str | None

    @property
    def is_gecode(self) -> bool:
        """Whether this is Gecode, in any of its builds."""
        return self.id in _GECODE_IDS

    @property
    def short_name(self) -> str:
        """The usual name, such as `chuffed`, however the user chose the solver."""
        return _short_name(self.id)

    @property
    def selector(self) -> str:
        """What follows `--solver` on MiniZinc's command line."""
        return f"{self.id}@{self.version}" if self.version[:1].isdigit() else self.id


def find_solver(name: str, engine: str | None = None) -> Solver:
    """Find a solver by id, short name or tag, with an optional `@version`.

    Unless `engine` or `SYMBREAK_ENGINE` forces one, the native MiniZinc is used if it has the
    solver, else the embedded one.
    """
    forced = chosen_engine(engine)
    wanted, _, version = name.strip().lower().partition("@")
    known: set[str] = set()
    missing: list[MissingToolError] = []
    for engine_name in (forced,) if forced else ENGINE_NAMES:
        if engine_name == "embedded" and wanted.rpartition(".")[2] not in _EMBEDDED_NAMES:
            known |= {"gecode", "chuffed", "highs", "coin-bc"}  # No download for a misspelling.
            continue
        try:
            candidate = get_engine(engine_name)
        except MissingToolError as error:
            missing.append(error)
            continue
        for key, offered in candidate.solvers.items():
            # A solver's own name counts for more than another's tag.
            for solver in sorted(offered, key=lambda s: not s.id.lower().endswith(wanted)):
                if key.lower() == wanted and version in ("", solver.version) and _works(solver):
                    return _described(name, solver, candidate)
        known |= {solver.name for solver in solvers_of(candidate)}
    if wanted == "gecode-sb":
        raise MissingToolError(
            "the solver 'gecode-sb' needs the native engine and `symbreak build-propagators`"
        )
    if missing and (forced or wanted in _EMBEDDED_NAMES):
        raise MissingToolError("; ".join(map(str, missing)))
    place = f" on the {forced} engine" if forced else ""
    raise InputError(unknown("solver", name, sorted(known)).replace(";", f"{place};", 1))


def solvers_of(engine: Engine) -> list[Solver]:
    """The solvers of an engine that can run a model."""
    found: dict[str, Solver] = {}
    for solver in (solver for offered in engine.solvers.values() for solver in offered):
        if _works(solver):
            found.setdefault(solver.id, _described(_short_name(solver.id), solver, engine))
    return sorted(found.values(), key=lambda solver: solver.name)


def _short_name(solver_id: str) -> str:
    return solver_id.rpartition(".")[2].replace("gecode_presolver", "gecode")


def _works(solver: minizinc.Solver) -> bool:
    # MiniZinc lists commercial solvers whose library it has not found, with no version.
    return not solver.isGUIApplication and solver.version != "<unknown version>"


def _described(name: str, solver: minizinc.Solver, engine: Engine) -> Solver:
    return Solver(
        name,
        solver.id,
        solver.version,
        engine.name,
        engine.version,
        tuple(solver.stdFlags),
        engine.executables.get((solver.id, solver.version)),
    )
