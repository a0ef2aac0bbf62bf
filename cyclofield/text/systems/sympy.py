"""SymPy, whose syntax is Python's as for SageMath, but whose matrices differ."""

from __future__ import annotations

from dataclasses import replace

from cyclofield.text.evaluation import constructors as make
from cyclofield.text.evaluation import matrices, values
from cyclofield.text.evaluation.operators import Operators
from cyclofield.text.evaluation.values import Value
from cyclofield.text.syntax.grammar import pattern
from cyclofield.text.syntax.parser import Parser
from cyclofield.text.systems import common, sage

_SINGLETON = pattern(r"S\.(Half|One|Zero|NegativeOne)\b")
_SINGLETONS = {"Half": (1, 2), "One": (1, 1), "Zero": (0, 1), "NegativeOne": (-1, 1)}


def _matrix(operators: Operators, arguments: list[Value]) -> Value:
    """A flat list makes a column."""
    grid = make.matrix(operators, arguments)
    return grid.transpose() if len(arguments) == 1 and values.is_row(arguments[0]) else grid


def _diagonal(operators: Operators, arguments: list[Value]) -> Value:
    """``diag`` takes numbers and matrices. What it does with a list depends on the version."""
    blocks = [values.number(a) if isinstance(a, values.Items) else a for a in arguments]
    return matrices.block_diagonal(operators.arithmetic, blocks)


def _simplified(operators: Operators, arguments: list[Value]) -> Value:
    is_matrix = isinstance(make.only(arguments), values.Container)
    return make.copy(operators, arguments) if is_matrix else arguments[0]


def _singleton(parser: Parser) -> Value | None:
    if "S" in parser.scope.bound or not (found := parser.take(_SINGLETON)):
        return None
    top, bottom = _SINGLETONS[found[1]]
    return parser.arithmetic.field(1)(top) / bottom


SYMPY = replace(
    sage.SAGE,
    signs=sage.PYTHON_SIGNS
    | {
        r"\b(?:import|from) sympy\b": 6,
        r"\bRational\([^(),]*+,|\b(?:sp|sympy)\.\w|\bImmutableMatrix\(\[": 3,
    },
    rules=replace(sage.SAGE.rules, adds_number_to=None, indexes_rows=False),
    constants=common.CONSTANTS | {"E": values.EULER},
    functions=sage.FUNCTIONS
    | {
        **dict.fromkeys(["Matrix", "ImmutableMatrix", "MutableDenseMatrix"], _matrix),
        "eye": make.identity,
        "zeros": make.filled(0),
        "ones": make.filled(1),
        "diag": _diagonal,
        **dict.fromkeys(["kronecker_product", "TensorProduct"], make.kronecker),
        **dict.fromkeys(["S", "sympify"], make.quotient),
        **dict.fromkeys(["simplify", "expand", "nsimplify"], _simplified),
    },
    atoms={**sage.SAGE.atoms, "S": _singleton},
)
