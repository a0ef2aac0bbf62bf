"""``parse_matrices`` on the scripts, records and tables of each system."""

import warnings

import pytest

from cyclofield import (
    CyclotomicField,
    ParseError,
    ParseWarning,
    parse_matrices,
    parse_matrix,
    read_matrices,
)
from tests.text.scripts import CHANGED, KINDS, UNCHANGED, X, Z

CASES = [
    pytest.param(*case, id=f"{kind}-{i}") for kind in KINDS for i, case in enumerate(KINDS[kind])
]


def read(text, order=None):
    with warnings.catch_warnings(record=True, action="always") as caught:
        found = parse_matrices(text, order)
    assert all(w.category is ParseWarning and w.filename == __file__ for w in caught)
    return found, [str(w.message) for w in caught]


@pytest.mark.parametrize(("text", "matrices"), CASES)
def test_kinds(text, matrices):
    found, messages = read(text.removeprefix("!"))
    assert [*found.items()] == [(name, parse_matrix(m)) for name, m in matrices.items()], messages
    assert len(messages) == text.startswith("!"), messages


@pytest.mark.parametrize(("text", "matrices"), CASES)
def test_kinds_as_windows_saves_them(text, matrices):
    text = text.removeprefix("!")
    saved = (text + "\n").replace("\n", "  \r\n").encode("utf-16")
    assert read(saved)[0] == read(text)[0]


@pytest.mark.parametrize("text", CHANGED)
def test_what_may_have_changed_is_left_out(text):
    found, messages = read(text)
    assert found == {"keep": parse_matrix(Z)}
    assert len(messages) == 1


@pytest.mark.parametrize("text", UNCHANGED)
def test_what_cannot_have_changed_stays(text):
    assert read(text)[0] == {"keep": parse_matrix(Z), "a": parse_matrix(X)}


def test_one_warning_counts_and_names_the_first_line():
    text = f'a := {X};;\nb := {Z};;\nLoadPackage("x");\nFoo(a);\nc := [[Z(2), Z(2)], [Z(2), 0]];'
    assert read(text)[1] == [
        "skipped 3 parts of the text, the first at line 3, column 1: the function 'LoadPackage' "
        "cannot be read. Left out, as what was skipped may change them: a"
    ]


def test_each_matrix_has_its_own_field_unless_one_is_asked_for(tmp_path):
    path = tmp_path / "data.g"
    path.write_text("".join(f"m{k} := [[E({k})]];" for k in range(1, 60)))
    found = read_matrices(path)
    assert [m.base_ring() for m in found.values()] == [*map(CyclotomicField, range(1, 60))]
    found, messages = read("a := [[z]]; b := [[E(3)]]; c := [[2]];", 5)
    assert {name: m.base_ring() for name, m in found.items()} == dict.fromkeys(
        "ac", CyclotomicField(5)
    )
    assert "does not lie" in messages[0]


@pytest.mark.parametrize("reader", [parse_matrix, parse_matrices])
@pytest.mark.parametrize(
    ("text", "line", "advises"),
    [
        ("z,1\n1,z", 1, True),
        ("A title here\nz 1\n1 2", 2, True),
        ('{"m":\n[["z", "1"]]}', 2, True),
        ("w := E(5);\nm := [[w, z^2]];", 2, True),
        ("m := [[1, 2],\n[z, w]];", 2, False),
        ("1,2\nunknown,3\n4,5", 2, False),
        ("a := GL(2, F) ! [1, 0, 0, 1];", 1, False),
        ("1,2\n3,oops", 2, False),
        ("1,2\nfoo,bar\n3,4", 2, False),
        (",1a,2a\nX.1,1,1\nX.2,1,oops", 3, False),
        ("0.5,1\n1.5,2", 1, False),
        ("2z,1\n3z,2", 1, False),
        ("| 1 | 2 |\n|---|---|\n| 3 | 4 |", 1, False),
        ("Only a title", 1, False),
        ("\n[Mod(x, t^2 + 1), 1]", 2, False),
    ],
)
def test_order_is_advised_only_where_it_helps(reader, text, line, advises):
    with pytest.raises(ParseError) as caught:
        reader(text)
    assert (caught.value.line, "order=" in caught.value.cause) == (line, advises)
    if advises:
        assert reader(text, 5)
