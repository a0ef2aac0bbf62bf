import codecs
import pickle
import subprocess
import sys
from fractions import Fraction

import pytest

from cyclofield import (
    CyclotomicField,
    E,
    LimitError,
    Matrix,
    ParseError,
    options,
    parse_matrix,
    parse_vector,
    read_matrix,
    read_vector,
    vector,
)

z = E(5)
M = Matrix([[1, -z], [z**2 / 2 - 3, 0]])
PHI = "t^4 + t^3 + t^2 + t + 1"


@pytest.mark.parametrize(
    "text",
    [
        "[[1,-E(5)],[1/2*E(5)^2-3,0]]",
        "m := [ [ 1, -E(5) ],\n  [ 1/2*E(5)^2\n     -3, 0 ] ];;\n",
        "gap> m := [[1, -E(5)],\n> [E(5)^2/2 - 3, 0]];",
        "# [a comment]\nreturn [[1,-E(5)], # another\n[1/2*E(\\\n5)^2-3,0],];",
        "local z; z := E(5);; return 1/2 * [[2, -2*z], [z^-3 - 6, 0]];",
        "a := E(5)^2 - 6; m := [[1, -E(5)], [a/2, 0]];",
        f"[Mod(1, {PHI}), Mod(-t, {PHI}); Mod(1/2*t^2 - 3, {PHI}), 0]",
        f"%3 = \n[Mod(1, {PHI}) Mod(-t, {PHI})]\n\n[Mod(1/2*t^2 - 3, {PHI}) 0]\n\n",
        "A = Mod([1, -y; y^2/2 - 3, 0], polcyclo(5, 'y)) \\\\ a comment",
        "P = polcyclo(5); /* two\nlines */ Mod([1, x^2/2 - 3; -x, 0]~, P)",
        "[             1         -zeta5]\n[1/2*zeta5^2 - 3              0]",
        "[              1|  -zeta5]\n[---------------+--------]\n[1/2*zeta5^2 - 3|       0]",
        "[1 -zeta_5]\n[1/2*(zeta_5^2 -\n    6) 0]",
        "[1 -E(5)]\n[1/2*E(5)^2 - 3 0]",
        "[[1 -zeta5]\n [zeta5**2/2 - 3 0]]",
        "K.<w> = CyclotomicField(5)\nsage: A = matrix(K, [[1, -w], [w^2/2 - 3, 0]])",
        "K = CyclotomicField(5); w = K.gen(); matrix(K, 2, (1, -w, w^2/2 - 3, 0))",
        "matrix(K, [[1, -zeta5], [zeta5^2/2 - 3, 0]])",
        "F<w> := CyclotomicField(5); // field\nMatrix(F, 2, 2, [F | 1, -F.1, w^2/2 - 3, 0]);",
        "1,-zeta5\n1/2*zeta5^2 - 3,0\n",
        'sep=;\r\n"1";"-E(5)";;\r\n;;;\r\n"E(5)^2/2-3";0;;\r\n',
        f'1,"Mod(-t, {PHI})"\nMod(t^2/2 - 3, {PHI}),0',
        "1\t-zeta5\r1/2*zeta5^2 - 3\t0\r",
        "(2 - 1) -zeta5\n(zeta5^2 - 6)/(2) (1 - 1)",
        "\ufeff[[1,\u00a0\u2212\u03b65], [1/2\u00d7\u03b65^2 \u2013 3, 0]]",
    ],
)
def test_notations(text):
    result = parse_matrix(text)
    assert result == M
    assert result.base_ring() is CyclotomicField(5)


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("-2^2", -4),
        ("2^3^2", 512),
        ("2^-1", Fraction(1, 2)),
        ("2/3^2", Fraction(2, 9)),
        ("1/2/3", Fraction(1, 6)),
        ("1 - 2 - -3", 2),
        ("2*-3", -6),
        ("0^0", 1),
        ("E(1) + E(2)^3 + E(2)^0", 1),
        ("E(3)^4 + E(3) - 2*E(3)", 0),
        ("E(3) + 1/2*E(4) - 1/3", E(3) + E(4) / 2 - Fraction(1, 3)),
        ("-E(3)^2^2", -E(3)),
        ("1/(1 + 2*E(5))", 1 / (1 + 2 * z)),
        ("(-E(5))^9999999", -(z**4)),
        ("I^2", -1),
        ("Sqrt(-3)", E(3) - E(3) ** 2),
        ("ER(1/2)", (E(8) - E(8) ** 3) / 2),
        ("sqrt(0) + sqrt(9/4)", Fraction(3, 2)),
        ("EB(7)", E(7) + E(7) ** 2 + E(7) ** 4),
        ("EI(2)", E(8) + E(8) ** 3),
        ("Mod(t, t^2 + 1) + Mod(y, y^2 + y + 1)", E(4) + E(3)),
        ("Mod(t, t + 1) + 3*Mod(y, y - 1)", 2),
        ("2^(1/2)", E(8) - E(8) ** 3),
        ("Sqrt(E(3))", E(6)),
        ("sqrt(3 + 2*sqrt(2))", 1 + E(8) - E(8) ** 3),
        ("sqrt(7*(5 + sqrt(5))/2)^2", 7 * (3 + z + z**4)),
        ("(-8)^(1/3)", 2 * E(6)),
        ("(-I)^(2/3)", E(6) ** 5),
        ("4^(-3/4)", (E(8) - E(8) ** 3) / 4),
        ("e^(-2*pi*I/5)", z**4),
        ("exp(pi*I/2 + pi*I/3)", E(12) ** 5),
        ("sin(pi/6) + 2*cos(2*pi/5) + tan(-pi/4)", z + z**4 - Fraction(1, 2)),
        ("6//3 + 1//I", 2 - E(4)),
        ("Mod(t, t^2 - t + 1)", E(6)),
    ],
)
def test_expressions(text, value):
    assert parse_matrix(f"[[{text}, 0]]")[0, 0] == value
    assert CyclotomicField(120 * 7)(text) == value


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        ("[1 -2]", [[1, -2]]),
        ("[1 - 2]", [[-1]]),
        ("[1-2]", [[-1]]),
        ("[1, 2]", [[1, 2]]),
        ("[1, 2]~", [[1], [2]]),
        ("[[5\n  -2]]", [[3]]),
        ("Mat(3)", [[3]]),
        ("Mat([1, 2])", [[1, 2]]),
        ("7", [[7]]),
        ("(7)", [[7]]),
        ("1\n2", [[1], [2]]),
        ("matrix(2, 1)", [[0], [0]]),
        ("[[], []]", [[], []]),
        ("[]", []),
        ("[;]", []),
    ],
)
def test_shapes(text, rows):
    assert parse_matrix(text) == Matrix(rows)


@pytest.mark.parametrize(
    "text",
    [
        "[[[1, 0], [0, E(4)]], [[0, 1], [1, 0]]]",
        "a := [[1, 0], [0, E(4)]];; b := [[0, 1], [1, 0]];;",
        "b := [[0, 1], [1, 0]];; a := [[1, 0], [0, E(4)]];; G := Group(a, b);",
        "[[1, 0; 0, I], [0, 1; 1, 0]]",
        "[\n[    1     0]  [0 1]\n[    0 zeta4], [1 0]\n]",
        "[\n    [1 0]\n    [0 zeta_4],\n\n    [0 1]\n    [1 0]\n]",
        "[1 0]\n[0 zeta4]\n\n[0 1]\n[1 0]",
        "[1 0]\n\n[0 I]\n\n\n[0 1]\n\n[1 0]",
    ],
)
def test_lists_share_a_field(text):
    first, second = parse_matrix(text)
    assert (first, second) == (Matrix([[1, 0], [0, E(4)]]), Matrix([[0, 1], [1, 0]]))
    assert second.base_ring() is CyclotomicField(4)


@pytest.mark.parametrize(
    "text", ["[1, E(4)]", "(1, zeta4)", "[1, I]~", "[1]\n[I]", "1,I", "1\nI", "vector([1, I])"]
)
def test_vectors(text):
    assert parse_vector(text) == vector([1, E(4)])


def test_a_matrix_is_no_vector():
    with pytest.raises(ParseError, match="not a 2 x 2 matrix"):
        parse_vector("[1, 2; 3, 4]")


def test_order_explains_a_variable_and_names_the_field():
    assert parse_matrix("[[z, z^2]]", order=7) == Matrix([[E(7), E(7) ** 2]])
    assert parse_matrix("[[E(12)^4, 1]]", order=3).base_ring() is CyclotomicField(3)
    field = CyclotomicField(4, "i")
    assert parse_matrix("[[i]]", order=field).base_ring() is field


def test_a_name_changes_its_meaning_when_assigned_again():
    first, second = parse_matrix("z := E(3); a := [[z, 1]]; z := E(4); b := [[z, 1]];")
    assert (first[0, 0], second[0, 0]) == (E(3), E(4))


def test_numbers_from_strings():
    K = CyclotomicField(7, "w")
    assert K("zeta7^2 + 1/2") == K("w^2 + 1/2") == K.gen() ** 2 + Fraction(1, 2)
    assert Matrix(K, [["w", "1/2"]]) == Matrix([[E(7), Fraction(1, 2)]])
    for text in "z", "", "1 2", "[1]", "1/0":
        with pytest.raises(ParseError):
            K(text)
    with pytest.raises(ValueError, match="does not lie"):
        K("E(3)")


@pytest.mark.parametrize(
    ("text", "order", "line", "column", "cause"),
    [
        ("", None, 1, 1, "holds no matrix"),
        ("[[1, z]]", None, 1, 6, "order="),
        ("[[z, w]]", 7, 1, 6, "not both 'z' and 'w'"),
        ("[[i, 1]]", 12, 1, 3, "ambiguous"),
        ("[[z3, 1]]", 12, 1, 3, "ambiguous"),
        ("{{GoldenRatio, 1}}", 12, 1, 1, "does not lie"),
        ("{{1, Degree}}", 12, 1, 6, "not a cyclotomic number"),
        ("[[1, fail]]", 12, 1, 6, "not a cyclotomic number"),
        ("[[1, z\u00b2]]", 12, 1, 7, "found"),
        ("m := [[1, E(3)]];", 4, 1, 6, "zeta3 in row 1, column 2"),
        ("[[1, 2],\r\n [3]]", None, 2, 2, "row 2 has length 1"),
        ("[[1, 2],\n [3, 4]", None, 2, 8, "the text ends"),
        ("# c\n[[1\\\n2, /* c */ 3/0]]", None, 3, 13, "division by zero"),
        ("[[1, 1/(1 + E(2))]]", None, 1, 7, "division by zero"),
        ("[[1, 2\n3, 4]]", None, 2, 1, "expected ',' or ']'"),
        ("[[1 -2]]", None, 1, 5, "ambiguous"),
        ("[1 -2; 3 -4]", None, 1, 4, "ambiguous"),
        ("[[1, 0.5]]", None, 1, 6, "not exact"),
        ("[[1, 1e5]]", None, 1, 6, "not exact"),
        ("[[1, 2z]]", 3, 1, 7, "found 'z'"),
        ("[1, 7//2,\n -3]", None, 1, 6, "'//' is ambiguous"),
        ("[[2^(1/3)]]", None, 1, 4, "not known to be cyclotomic"),
        ("[[exp(pi), 1]]", None, 1, 3, "multiple of pi i"),
        ("[[cos(1), 1]]", None, 1, 3, "multiple of pi"),
        ("[[Mod(t, t + 1) * Mod(t, t - 1)]]", None, 1, 17, "two moduli"),
        ("a = Mod(t, t^2 + 1); [2*a + Mod(t, t + 1), 0]", None, 1, 27, "two moduli"),
        ("Mat([[1, 2], [3, 4]])", None, 1, 1, "'~'"),
        ("matrix(K, [[1, 2]])", None, 1, 1, "does not define the ring 'K'"),
        ("Matrix(F7, 1, 1, [3])", 5, 1, 1, "does not define the ring 'F7'"),
        ("m := [[F | 1, 2]];", None, 1, 7, "does not define the ring 'F'"),
        ("gens := [(1,2), (3,4)];", None, 1, 10, "permutations"),
        ("[[Sqrt(1 + Sqrt(2))]]", None, 1, 3, "no cyclotomic field"),
        ("[[E(0), 1]]", None, 1, 3, "positive"),
        ("[[Z(7), 1]]", None, 1, 3, "'Z' cannot be read"),
        ("[[Mod(3, 7)]]", None, 1, 9, "a polynomial is needed"),
        ("[[Mod(t, t^2 - 4)]]", None, 1, 9, "irreducible"),
        ("[[Mod(x, t^2 + 1)]]", 4, 1, 7, "not the variable of the modulus"),
        ("[[Mod(t, t^2 + 1), t]]", 3, 1, 20, "ambiguous"),
        ("[[t, Mod(t, t^2 + 1)]]", 3, 1, 10, "ambiguous"),
        ("[[__import__('os')]]", None, 1, 3, "cannot be read"),
        ("[[1], 2]", None, 1, 1, "a row and a number"),
        ("[[1, 2]] * [[2]]", None, 1, 10, "2 columns cannot be multiplied by 1 rows"),
        ("[[1]] + 1", None, 1, 7, "the systems disagree"),
        ("m := [[1]]; m := [[2]];", None, 1, 13, "given twice"),
        ("Matrix(2, [1, 2, 3, 4, 5, 6])", None, 1, 1, "ambiguous"),
        ("[1 2]\n[3 4", None, 2, 1, "expected a row"),
        ("[1 2]\n[3 4] /* open", None, 2, 7, "expected a row"),
        ("1,,2\n3,4,5", None, 1, 3, "empty"),
        ("1,2\n3,", None, 2, 1, "row 2 has length 1"),
        ("1,5;2\n3;4", None, 1, 2, "found ','"),
        ("1,(2)\n3,4", None, 1, 3, "negative numbers in parentheses"),
        ("1,2-Jan\n3,4", 3, 1, 3, "date"),
        ("1;1/2/2024\n3;4", None, 1, 3, "date"),
        ("1,2024-01-02\n3,4", None, 1, 3, "date"),
        ("#DIV/0!,2\n3,4", None, 1, 1, "found '#'"),
        ("1,#N/A\n3,#N/A", None, 1, 3, "found '#'"),
        (b"1,2\n3,4\x00\n5,6", None, 2, 4, "found '\\x00'"),
        ("1,000\n2,000", None, 1, 3, "leading zero"),
    ],
)
def test_errors_give_line_column_and_cause(text, order, line, column, cause):
    with pytest.raises(ParseError) as caught:
        parse_matrix(text, order)
    error = pickle.loads(pickle.dumps(caught.value))
    assert cause in str(error)
    assert (error.line, error.column) == (line, column)


def wrapped(line, width):
    return "\n".join(line[i : i + width] for i in range(0, len(line), width))


@pytest.mark.parametrize("width", range(60, 81))
def test_lines_cut_anywhere_as_pari_does(width):
    cells = [f"Mod({1234567 * i}*t - {89**i}, t^2 + 1)" for i in range(1, 9)]
    entries = [1234567 * i * E(4) - 89**i for i in range(1, 9)]
    assert parse_vector(wrapped(f"[{', '.join(cells)}]", width)) == vector(entries)
    display = "\n\n".join([wrapped(f"[{' '.join(cells)}]", width)] * 2)
    trimmed = "\n".join(line.rstrip() for line in display.split("\n"))
    assert parse_matrix(display) == parse_matrix(trimmed) == Matrix([entries] * 2)


def test_equally_long_lines_are_not_joined_without_evidence():
    line = " ".join(["12"] * 30)
    with pytest.raises(ParseError):
        parse_matrix(f"[{line}\n{line}]")
    line = ", ".join(["12"] * 30)
    with pytest.raises(ParseError):
        parse_matrix(f"[{line}\n {line}]")


@pytest.mark.parametrize(
    ("mark", "encoding"),
    [
        (b"", "utf-8"),
        (codecs.BOM_UTF8, "utf-8"),
        (codecs.BOM_UTF16_LE, "utf-16-le"),
        (codecs.BOM_UTF16_BE, "utf-16-be"),
        (codecs.BOM_UTF32_LE, "utf-32-le"),
        (b"", "utf-16-le"),
        (b"", "utf-16-be"),
        (b"", "cp1252"),
    ],
)
def test_encodings(tmp_path, mark, encoding):
    path = tmp_path / "m.g"
    path.write_bytes(mark + "# M\u00fcller\r\n[[1\\\r\n2, \u20133]]\r\n".encode(encoding))
    assert read_matrix(path) == Matrix([[12, -3]])
    assert read_vector(str(path)) == vector([12, -3])


def test_integers_beyond_pythons_limit():
    digits, n = "1" + "0" * 9999, 10**9999
    text = f"[[{digits}, 1/{digits}*E(3), ({digits})^1]]"
    assert parse_matrix(text) == Matrix([[n, E(3) / n, n]])


HOSTILE = [
    ("'[[9^9^9^9]]'", "max_exponent"),
    ("'[[E(997),E(991),E(983),E(977)]]'", "max_order"),
    ("'[[E(997)*E(991)*E(983)]]'", "max_order"),
    ("'[[zeta' + '9' * 5000 + ']]'", "max_order"),
    ("'[[Sqrt(2^127 - 1)]]'", "max_order"),
    ("'[[Mod(t, t^9999999 + 1)]]'", "max_order"),
    ("'[[E(3)^' + '9' * 5000 + ', 1]]'", "max_exponent"),
    ("'[' * 10**6", "max_nesting"),
    ("'[[' + '2^' * 10**5 + '2]]'", "max_nesting"),
    ("'[[(9^999999)^999999]]'", "max_expansion"),
    ("'[[(2 + E(1009))^9999999]]'", "max_expansion"),
    ("'[[1/(2 + E(99991))]]'", "max_expansion"),
    ("'a := 9^999999; [[' + 'a,' * 10**4 + ']]'", "max_expansion"),
    ("'m := [[9^999999]]; [' + 'm,' * 10**4 + ']'", "max_expansion"),
    ("'matrix(10^7, 10^7)'", "max_expansion"),
    ("'a := [[1]]; ' + 'a := [a, a]; ' * 50", "max_expansion"),
    ("'a := [[1]]; ' + 'a := [a]; ' * 99", "max_nesting"),
    ("'a := [[1, 1]]; ' + 'a := KroneckerProduct(a, a); ' * 99", "max_expansion"),
    ("'a := [[1]]; ' + 'a := Concatenation(a, a); ' * 99", "max_expansion"),
    ("'a := [[2, 1], [1, 1]]; ' + 'a := a^9999; ' * 9", "max_expansion"),
    ("'a := IdentityMat(10^6);'", "max_expansion"),
    ("'a := [[1 .. 999999999]];'", "max_expansion"),
    ("'a := []; a[10^12] := [[1]];'", "max_expansion"),
    ("'matrix([[0] * 10**9])'", "max_expansion"),
    ("'[[sqrt(2 + E(9973))]]'", "max_expansion"),
    ("'[[exp(2*pi*I/10^9)]]'", "max_order"),
    ("'{' * 10**5", "max_nesting"),
    ("'{\"a\": ' * 10**5", "max_nesting"),
    ("'rec(a := ' * 10**5", "max_nesting"),
    ("'K<w> := CF(3); ' + 'K!' * 10**5", "max_nesting"),
    ("'a := 9;' + 'a := a*a;' * 99 + '[[a]]'", "max_expansion"),
    ("'[[E(999983)' + ', 0' * 10**5 + ']]'", "max_memory"),
    ("'[[' + '+'.join(f'1/{2**60 + i}' for i in range(10**5)) + ']]'", "max_expansion"),
]


def test_hostile_texts_name_a_limit_under_a_cap_on_memory():
    program = f"""
import resource
from cyclofield import *
options(max_memory=2**30, max_expansion=2**25)
size = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (size + 2**30, size + 2**30))
for text in [{", ".join(text for text, _ in HOSTILE)}]:
    for read in parse_matrix, parse_matrices:
        try:
            print("read", read(text) is None)
        except LimitError as error:
            print(error)
"""
    if sys.platform != "linux":
        pytest.skip("caps memory in Linux's way")
    run = subprocess.run([sys.executable, "-c", program], capture_output=True, timeout=120)
    assert run.returncode == 0, run.stderr
    messages = run.stdout.decode().splitlines()
    for *both, (text, limit) in zip(messages[::2], messages[1::2], HOSTILE, strict=True):
        for message in both:
            assert message.startswith("line 1, column "), text
            assert f"above the limit {limit}=" in message, text


@pytest.mark.parametrize(
    ("limit", "value", "text"),
    [
        ("max_nesting", 3, "[[(((1)))]]"),
        ("max_exponent", 10, "[[E(3)^11, 1]]"),
        ("max_expansion", 1000, "[[3^100000]]"),
        ("max_order", 10, "[[E(3), E(4)]]"),
    ],
)
def test_limits_are_adjustable(limit, value, text):
    assert parse_matrix(text)
    with options(**{limit: value}), pytest.raises(LimitError, match=limit):
        parse_matrix(text)


def test_nesting_beyond_the_interpreters_stack():
    with options(max_nesting=10**9), pytest.raises(LimitError, match="recursion"):
        parse_matrix("[" * 10**5)


def test_every_kind_of_white_space_is_read_alike():
    """Plain lists take a shortcut past the tokens, and the two must agree on what a space is."""
    for space in filter(str.isspace, map(chr, range(0x3001))):
        for text in "[[1,_2]_,[3,4]]", "[[1,_2]_,[3,(2)*2]]":
            assert parse_matrix(text.replace("_", space)) == Matrix([[1, 2], [3, 4]])
    assert parse_matrix("1 - 3\x1f2\x1e3\x1f4") == Matrix([[-2, 2], [3, 4]])
