"""The one place that turns a user's file into text, however it was saved."""

import codecs
import gzip
import zlib
from os import PathLike

from symbreak.errors import InputError

MAX_BYTES = 256 * 2**20

# UTF-32 comes first because its little-endian mark starts with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_GZIP_MAGIC = b"\x1f\x8b"
_DOS_END_OF_FILE = "\x1a"


def read_text(path: str | PathLike[str], max_bytes: int = MAX_BYTES) -> str:
    """Read a text file, plain or gzipped, and return it with `\\n` line ends and no mark.

    UTF-8, UTF-16 and UTF-32 are recognised. Anything else is read as Windows-1252: the formats
    that symbreak reads give a meaning to ASCII only, so a wrong guess changes no result.
    """
    try:
        with open(path, "rb") as file:
            compressed = file.peek(2)[:2] == _GZIP_MAGIC
            data = (gzip.GzipFile(fileobj=file) if compressed else file).read(max_bytes + 1)
    except FileNotFoundError:
        raise InputError("no such file", path) from None
    except IsADirectoryError:
        raise InputError("this is a folder, not a file", path) from None
    except (gzip.BadGzipFile, EOFError, zlib.error) as error:
        raise InputError(f"the gzip file is damaged ({error})", path) from None
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}", path) from None
    if len(data) > max_bytes:
        raise InputError(f"the file is larger than the limit of {max_bytes:,} bytes", path)
    try:
        text = _decode(data)
    except UnicodeDecodeError as error:
        raise InputError(f"the file is not valid {error.encoding}: {error.reason}", path) from None
    if "\0" in text:
        raise InputError("this is not a text file", path)
    text = text.lstrip("\ufeff").rstrip(_DOS_END_OF_FILE)
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def _decode(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return data.decode(encoding)
    # Unmarked UTF-16 has a zero in the high byte of every ASCII character.
    head = data[:400]
    for encoding, high_bytes in (("utf-16-le", head[1::2]), ("utf-16-be", head[0::2])):
        if high_bytes.count(0) * 2 > len(high_bytes):
            return data.decode(encoding)
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        return data.removeprefix(codecs.BOM_UTF8).decode("cp1252", errors="replace")
