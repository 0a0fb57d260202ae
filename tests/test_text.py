import gzip

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from symbreak.errors import InputError
from symbreak.text import read_text

TEXT = "% Café\nn = 3;\n"


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_text_is_the_same_however_it_was_saved(tmp_path, encoding, line_end):
    data = TEXT.replace("\n", line_end).encode(encoding)
    for content in (data, gzip.compress(data)):
        (tmp_path / "file").write_bytes(content)
        assert read_text(tmp_path / "file") == TEXT


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (gzip.compress(b"x" * 50)[:-9], "gzip file is damaged"),
        (gzip.compress(b"x" * 10**6), "larger than the limit"),
        (b"PK\x03\x04\x00\x00 a zip archive", "not a text file"),
        (TEXT.encode("utf-16")[:-1], "not valid utf-16"),
    ],
    ids=["cut", "bomb", "binary", "odd"],
)
def test_what_is_not_text_is_refused_with_its_cause(tmp_path, content, cause):
    (tmp_path / "file").write_bytes(content)
    with pytest.raises(InputError, match=f"file: .*{cause}"):
        read_text(tmp_path / "file", max_bytes=1000)


@settings(derandomize=True, max_examples=300, deadline=None)
@given(st.sampled_from([b"", b"\xff\xfe", b"\xef\xbb\xbf", b"\x1f\x8b"]), st.binary())
def test_any_bytes_give_clean_text_or_a_clear_error(tmp_path_factory, start, rest):
    path = tmp_path_factory.getbasetemp() / "fuzzed-text"
    path.write_bytes(start + rest)
    try:
        text = read_text(path)
    except InputError as error:
        assert str(error).startswith(str(path))
    else:
        assert not {"\r", "\0"} & set(text)
