import io

import pytest

from cyclofield import E, Matrix, ParseError, parse_matrices, parse_matrix, parse_vector, vector

BANNER = "%%MatrixMarket matrix "
LISTED = BANNER + "coordinate integer general\n"


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        (LISTED + "% a comment\n\n2 3 3\n1 2 -5\r\n2 3 +7\n1 2 1\n", [[0, -4, 0], [0, 0, 7]]),
        (BANNER + "coordinate pattern symmetric\n2 2 2\n1 1\n2 1", [[1, 1], [1, 0]]),
        (BANNER + "Coordinate Integer Skew-Symmetric\n2 2 1\n2 1 3", [[0, -3], [3, 0]]),
        (BANNER + "array integer general\n2 2\n1\n2\n3\n4", [[1, 3], [2, 4]]),
        (BANNER + "array integer symmetric\n2 2\n1\n2\n3", [[1, 2], [2, 3]]),
        (BANNER + "array integer skew-symmetric\n2 2\n5", [[0, -5], [5, 0]]),
        ("2 2 M\n1 2 4\n2 1 -1\n0 0 0\n", [[0, 4], [-1, 0]]),
    ],
)
def test_reading(text, rows):
    found = parse_matrix(text.encode(), order=3)
    assert found == Matrix(rows) and found.base_ring() is E(3).parent()
    assert found.is_sparse() == ("array" not in text)
    assert parse_matrices(text) == {"1": found}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (LISTED + "2 2 1\n3 1 1", "line 3, column 1: row index out of range"),
        (LISTED + "2 2 1\n1  0 1", "line 3, column 4: column index out of range"),
        (LISTED + "2 2 2\n1 1 1\n", "line 3, .* after 1 of the entries that line 2 counts"),
        (LISTED + "2 2 1\n1 1 1\n2 2 1", "line 4, .* line 2 counts only 1 entries"),
        (LISTED + "2 2 1\n1 1 0.5", "line 3, column 5: an integer is needed, not '0.5'"),
        (LISTED + "2 2 1\n1 1", "line 3, .* must hold a row, a column and an entry"),
        (LISTED + "2 -2 0", "line 2, .* must be nonnegative"),
        (LISTED, "line 1, .* a count must follow"),
        (BANNER + "coordinate real general\n1 1 0", "line 1, column 34: .* integer or pattern"),
        (BANNER + "coordinate integer symmetric\n2 2 1\n1 2 1", "line 3, .* on or below"),
        ("2 2 M\n1 1 1\n", "line 2, .* without the closing line"),
        ("2 2 M\n1 3 1\n0 0 0", "line 2, column 3: column index out of range"),
        ("2 2 M\n0 0 0\n1 1 1", "line 3, .* the text goes on"),
    ],
)
def test_a_fault_names_its_line(text, message):
    with pytest.raises(ParseError, match=message):
        parse_matrix(text)


@pytest.mark.parametrize("format", ["matrixmarket", "sms"])
def test_writing(format):
    a = Matrix(E(3).parent(), 10**6, 3, {(0, 2): -(10**5000), (999, 0): 1})
    assert parse_matrix(a.to_string(format)) == a
    assert parse_vector(vector([0, 2]).to_string(format)) == vector([0, 2])
    for other in a * E(3), a / 3, E(3):
        with pytest.raises(ValueError, match="only matrices of integers"):
            other.to_string(format)


def test_scipy_reads_and_writes_the_same():
    scipy_io = pytest.importorskip("scipy.io")
    a, file = Matrix([[0, 2, 1], [2, 0, 0], [1, 0, -7]]), io.BytesIO()
    assert Matrix(scipy_io.mmread(io.StringIO(a.to_string("matrixmarket")))) == a
    scipy_io.mmwrite(file, a.to_scipy())
    assert parse_matrix(file.getvalue()) == a


@pytest.mark.parametrize("end", ["\r\n", "\r"])
def test_other_line_ends(end):
    a = Matrix([[0, 5], [-7, 0]])
    for format in "sms", "matrixmarket":
        assert parse_matrix(a.to_string(format).replace("\n", end)) == a
    with pytest.raises(ParseError, match="line 3, column 1: row index"):
        parse_matrix(end.join(["2 2 M", "1 1 1", "3 1 1", "0 0 0"]))
