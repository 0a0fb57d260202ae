"""Writing a report's files into the results folder."""

import os
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from uuid import uuid4

from symbreak.errors import InputError

# Lists the plots of the last report, so that stale ones go and the user's own files stay.
_PLOT_LIST = ".written"


def write_file(path: Path, content: bytes) -> Path:
    """Replace a file in one step, so that a full disk or a second writer never tears it."""
    draft = path.with_name(f".{uuid4().hex}.tmp")
    try:
        path.parent.mkdir(exist_ok=True)
        draft.write_bytes(content)
        os.replace(draft, path)
    except OSError as error:
        raise InputError(f"cannot be written: {error.strerror}", path) from None
    finally:
        with suppress(OSError):
            draft.unlink()
    return path


def replace_plots(folder: Path, plots: Mapping[str, bytes]) -> list[Path]:
    """Write plots by file name, and remove those that only an earlier report had."""
    paths = [write_file(folder / name, content) for name, content in plots.items()]
    with suppress(OSError):
        earlier = (folder / _PLOT_LIST).read_text(encoding="ascii", errors="replace").split()
        stale = set(earlier) - plots.keys()
        for path in folder.iterdir():
            if path.name in stale:
                path.unlink()
    write_file(folder / _PLOT_LIST, "\n".join([*plots, ""]).encode("ascii"))
    return paths
