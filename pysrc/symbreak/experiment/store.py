"""A results folder: `runs.jsonl`, which only grows, and `runs.csv`, which is derived from it."""

import csv
import json
import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import fields
from pathlib import Path

from filelock import FileLock, Timeout

from symbreak.errors import InputError, SymbreakError
from symbreak.records import RECORDS_FILE, Record, latest, read_records

CSV_FILE = "runs.csv"
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r", "\n")


class Store:
    """The records of a folder that this process has locked."""

    def __init__(self, directory: Path) -> None:
        self._directory = directory
        self._path = directory / RECORDS_FILE
        self._path.touch()
        _drop_torn_line(self._path)
        self._latest = {record.key: record for record in latest(read_records(directory))}

    def finished(self, planned: Record) -> Record | None:
        """The stored result of a planned run, unless it is outdated or an error."""
        record = self._latest.get(planned.key)
        current = record is not None and record.digest == planned.digest
        return record if record and current and record.status != "error" else None

    def append(self, record: Record) -> None:
        """Put a record safely on the disk, whole or not at all."""
        line = record.to_json().encode() + b"\n"
        with open(self._path, "ab", buffering=0) as file:
            size = file.tell()
            try:
                while line:
                    line = line[file.write(line) :]
                os.fsync(file.fileno())
            except OSError as error:
                with suppress(OSError):
                    file.truncate(size)
                raise SymbreakError(
                    f"{self._path}: {error.strerror}; the runs recorded so far are safe, "
                    "and the same command resumes"
                ) from None
        self._latest[record.key] = record

    def write_csv(self) -> None:
        """Write the latest record of each run as a table."""
        columns = [column.name for column in fields(Record)]
        draft = self._directory / f".{CSV_FILE}.new"
        try:
            with draft.open("w", encoding="utf-8", errors="replace", newline="") as file:
                rows = csv.writer(file)
                rows.writerow(columns)
                for record in self._latest.values():
                    rows.writerow([_cell(getattr(record, column)) for column in columns])
            draft.replace(self._directory / CSV_FILE)
        finally:
            draft.unlink(missing_ok=True)


@contextmanager
def open_store(directory: Path, on_wait: Callable[[], None]) -> Iterator[Store]:
    """Lock a results folder, waiting for any other driver that has it."""
    try:
        directory.mkdir(parents=True, exist_ok=True)
    except (FileExistsError, NotADirectoryError):
        raise InputError("results need a folder, and this is a file", directory) from None
    lock = FileLock(directory / ".lock")
    try:
        lock.acquire(timeout=0)
    except Timeout:
        on_wait()
        lock.acquire(poll_interval=0.2)
    try:
        yield Store(directory)
    finally:
        lock.release()


def _drop_torn_line(path: Path) -> None:
    """Make the file end with a line end. A last line that is not whole JSON goes to a side file."""
    with path.open("rb+") as file:
        if file.seek(0, os.SEEK_END) == 0:
            return
        file.seek(-1, os.SEEK_END)
        if file.read(1) == b"\n":
            return
        file.seek(0)
        whole, line_end, tail = file.read().rpartition(b"\n")
        try:
            json.loads(tail)
        except (ValueError, RecursionError):
            with path.with_suffix(".torn").open("ab") as torn:
                torn.write(tail + b"\n")
            file.truncate(len(whole) + len(line_end))
        else:
            file.write(b"\n")


def _cell(value: object) -> object:
    if isinstance(value, dict | tuple):
        return json.dumps(value, ensure_ascii=False) if value else None
    # A spreadsheet would take such text for a formula.
    if isinstance(value, str) and value.lstrip(" ").startswith(_FORMULA_STARTS):
        return f"'{value}"
    return value
