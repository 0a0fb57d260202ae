"""The two engines, each presented as a `minizinc` executable with the library on its path."""

import hashlib
import json
import os
import shlex
import tempfile
import threading
import warnings
from collections.abc import Mapping, Sequence
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path
from typing import Any, Literal

from symbreak.engine import embedded, process
from symbreak.engine.paths import cache_dir, library_path
from symbreak.engine.resident import ResidentPool
from symbreak.errors import InputError, MissingToolError, unknown

with warnings.catch_warnings():
    # The package warns on import where there is no native MiniZinc, which is no fault here.
    warnings.simplefilter("ignore")
    import minizinc as minizinc

EngineName = Literal["native", "embedded"]
ENGINE_NAMES: tuple[EngineName, ...] = ("native", "embedded")
OLDEST_MINIZINC = (2, 6, 4)
GECODE_LIBRARY = Path(__file__).with_name("gecode_library")

_GET_MINIZINC = "install it from minizinc.org and put `minizinc` on PATH"
_loading = threading.Lock()


@dataclass(frozen=True)
class Engine:
    """A MiniZinc that is ready to run, and the solvers that it offers."""

    name: EngineName
    driver: minizinc.Driver
    mended_gecode: bool = False
    pool: ResidentPool | None = None

    @property
    def version(self) -> str:
        """MiniZinc's version."""
        return ".".join(map(str, self.driver.parsed_version))

    @property
    def solvers(self) -> Mapping[str, Sequence[minizinc.Solver]]:
        """The solvers by id, last part of the id and tag."""
        offered: Mapping[str, Sequence[minizinc.Solver]] = self.driver.available_solvers()
        return offered

    @cached_property
    def executables(self) -> Mapping[tuple[str, str], str]:
        """Each FlatZinc solver's program, by id and version. A bundle's own paths are relative."""
        resolved = (
            (solver, solver.get("extraInfo", {}).get("executable"))
            for solver in reversed(_solver_configurations(self.driver) if self.pool is None else [])
        )
        return {(s["id"], s["version"]): path for s, path in resolved if isinstance(path, str)}

    def run(
        self, args: Sequence[str], cwd: Path, sink: process.Sink, limits: process.Limits
    ) -> process.Exit:
        """Run one MiniZinc command line."""
        if self.pool is not None:
            return self.pool.run([*args, "-I", str(library_path())], cwd, sink, limits)
        return process.run_once([str(self.driver.executable), *args], cwd, sink, limits)

    def ready(self, solver: str, limits: process.Limits) -> AbstractContextManager[None]:
        """Pay the engine's start-up now, so that the commands inside are not charged for it."""
        return nullcontext() if self.pool is None else self.pool.reserved(solver, limits)


def chosen_engine(name: str | None = None) -> EngineName | None:
    """The engine forced by an argument or by `SYMBREAK_ENGINE`, if any."""
    wanted = name or os.environ.get("SYMBREAK_ENGINE")
    if not wanted:
        return None
    for known in ENGINE_NAMES:
        if wanted.strip().lower() == known:
            return known
    raise InputError(unknown("engine", wanted, ENGINE_NAMES))


def get_engine(name: EngineName) -> Engine:
    """Get an engine ready, or raise `MissingToolError` with the way to get it."""
    if os.name != "posix":
        raise MissingToolError("running solvers needs Linux or macOS; on Windows, use WSL")
    with _loading:
        try:
            return _native(_gecode_sb()) if name == "native" else _embedded()
        except (minizinc.MiniZincError, minizinc.ConfigurationError, AssertionError) as error:
            cause = str(error).strip() or "it does not tell its version"
            raise MissingToolError(f"the {name} MiniZinc does not work: {cause}") from None
        except OSError as error:
            raise MissingToolError(
                f"cannot set up the {name} MiniZinc: {error}; SYMBREAK_CACHE moves the cache"
            ) from None


def _gecode_sb() -> Path | None:
    from symbreak.engine.propagators import solver_configuration

    return solver_configuration()


@cache
def _embedded() -> Engine:
    executable = _launcher(embedded.command(), [])
    pool = ResidentPool(executable)
    return Engine("embedded", minizinc.Driver(executable), pool=pool)


@cache
def _native(gecode_sb: Path | None) -> Engine:
    own = minizinc.Driver.find()
    if own is None:
        raise MissingToolError(f"no native MiniZinc was found: {_GET_MINIZINC}")
    if own.parsed_version < OLDEST_MINIZINC:
        found, needed = (".".join(map(str, v)) for v in (own.parsed_version, OLDEST_MINIZINC))
        raise MissingToolError(f"MiniZinc {found} is older than {needed}: {_GET_MINIZINC}")
    mended = _mended_gecode(own)
    solver_dirs = [configuration.parent for configuration in (mended, gecode_sb) if configuration]
    executable = _launcher([str(own.executable.absolute())], solver_dirs)
    return Engine("native", minizinc.Driver(executable), mended is not None)


def _solver_configurations(driver: minizinc.Driver) -> list[dict[str, Any]]:
    """The solvers with the paths that MiniZinc resolved, which the package's own list drops."""
    configurations: list[dict[str, Any]] = json.loads(driver._run(["--solvers-json"]).stdout)
    return configurations


def _mended_gecode(own: minizinc.Driver) -> Path | None:
    """Write a configuration to stand in for a Gecode whose library MiniZinc no longer reads."""
    offered = _solver_configurations(own)
    for gecode in (solver for solver in offered if solver["id"] == "org.gecode.gecode"):
        resolved = gecode.get("extraInfo", {})
        library = resolved.get("mznlib", "")
        if library.startswith("-G"):
            folders = json.loads(own._run(["--config-dirs"]).stdout)
            library = os.path.join(folders["mznStdlibDir"], library[2:])
        if not resolved.get("executable") or Path(library, "fzn_all_different_int.mzn").exists():
            return None
        configuration = {key: value for key, value in gecode.items() if key != "extraInfo"}
        configuration |= {"mznlib": str(GECODE_LIBRARY), "executable": resolved["executable"]}
        return _cached_file("gecode.msc", json.dumps(configuration, indent=1))
    return None


def _launcher(command: Sequence[str], solver_dirs: Sequence[Path]) -> Path:
    lines = ["#!/bin/sh"]
    if solver_dirs:
        ours = shlex.quote(os.pathsep.join(map(str, solver_dirs)))
        lines.append(f'export MZN_SOLVER_PATH={ours}"${{MZN_SOLVER_PATH:+:$MZN_SOLVER_PATH}}"')
    lines.append(f'exec {shlex.join(command)} "$@" -I {shlex.quote(str(library_path()))}')
    return _cached_file("minizinc", "\n".join(lines) + "\n", mode=0o755)


def _cached_file(name: str, text: str, mode: int = 0o644) -> Path:
    """Keep a small file in a folder named by its content, so that installations never clash."""
    content = os.fsencode(text)
    path = cache_dir() / "engines" / hashlib.sha256(content).hexdigest()[:16] / name
    if not path.is_file() or path.stat().st_size != len(content):
        path.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.NamedTemporaryFile(dir=path.parent, delete=False) as file:
            file.write(content)
        os.chmod(file.name, mode)
        os.replace(file.name, path)
    return path
