import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from symbreak.engine import Model, solve
from symbreak.errors import InputError
from symbreak.problems import render_template, templates

AWKWARD = 'a "b" \\(1) \\ é % c /* \n\tend'


def test_fills_in_parameters():
    text = "{% for i in range(n) %}\nvar 1..{{ n }}: x{{ i }};\n{% endfor %}\n"
    assert render_template(text, {"n": 2}) == "var 1..2: x0;\nvar 1..2: x1;\n"


def test_literals_mean_the_same_to_minizinc(gecode):
    values = {"text": AWKWARD, "rows": [[1, -2], [3, 4]], "long": list(range(99)), "odd": {3, 1}}
    template = """% {{ text | comment }}
        string: text = {{ text | mzn }};
        var int: letters = string_length(text);
        var int: total = {{ rows | mzn }}[1, 2] + sum({{ long | mzn }}) + max({{ odd | mzn }});
        var 0..9999: x;
        constraint {{ true | mzn }} /\\ {{ 0.5 | mzn }} < 1 /\\ text = {{ [text] | mzn }}[1];
        constraint x = total + letters;"""
    found = solve(Model.from_text(render_template(template, values)), gecode, time_limit=60)
    # Some versions of MiniZinc count bytes, and others letters.
    assert found.solutions[0]["x"] - (-2 + 4851 + 3) in (len(AWKWARD), len(AWKWARD.encode()))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("{{ missing }}", "'missing' is undefined"),
        ("{{ missing | mzn }}", "'missing' is undefined"),
        ("{{ missing | comment }}", "'missing' is undefined"),
        ("{% if %}", "Expected an expression"),
        ("{{ n | nothing }}", "No filter named 'nothing'"),
        ("{{ n // 0 }}", "by zero"),
        ("{{ none | mzn }}", "no literal for None"),
        ("{{ [[1], [2, 3]] | mzn }}", "equally long"),
        ("{{ n.__class__ }}", "unsafe"),
        ("{{ range(10 ** 9) }}", "Range too big"),
        ("{{ 9 ** (9 ** 9) }}", "too large"),
        ("{{ 'x' * 10 ** 12 }}", "too large"),
        ('{% include "other.mzn" %}', "cannot include other.mzn"),
        ("{% macro f() %}{{ f() }}{% endmacro %}{{ f() }}", "recursion"),
    ],
)
def test_a_fault_names_the_file_and_line(text, cause):
    with pytest.raises(InputError, match=f"^mine.mzn.j2:3: .*{cause}"):
        render_template(f"% one\n{{{{ n }}}}\n{text}\n", {"n": 1}, "mine.mzn.j2")


def test_refuses_a_model_past_the_limit(monkeypatch):
    monkeypatch.setattr(templates, "_MAX_MODEL_CHARACTERS", 100)
    with pytest.raises(InputError, match="longer than 100 characters"):
        render_template("{% for i in range(999) %}x{% endfor %}", {})


PIECES = [
    "{{",
    "}}",
    "{%",
    "%}",
    "{#",
    "n",
    "m",
    " ",
    "\n",
    "|",
    "mzn",
    "if ",
    "endif",
    "[",
    "]",
    "'",
]


@settings(derandomize=True, deadline=None, database=None, max_examples=150)
@given(st.lists(st.sampled_from(PIECES), max_size=12).map("".join))
def test_any_template_renders_or_gives_an_input_error(text):
    try:
        rendered = render_template(text, {"n": 1}, "t")
    except InputError as error:
        assert error.file == "t" and 1 <= error.line <= text.count("\n") + 1
    else:
        assert "{" in text or rendered == text
