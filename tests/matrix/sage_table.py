"""The table of expressions that SageMath and cyclofield both evaluate, as plain Python."""

import ast
import copy
from pathlib import Path

TABLE = Path(__file__).with_name("sage_results.txt")

SETUP = """
K = CyclotomicField(7); z = K.gen()
L = CyclotomicField(3); w = L.gen()
G = CyclotomicField(4, "i"); i = G.gen()
F = CyclotomicField(12); u = F.gen()
x = polygen(K); y = polygen(G, "y")
M = matrix(K, [[1, z], [z**3, 2]])
S = matrix(K, [[1, z, 2], [z, z**2, 2*z]])
A = matrix(L, [[1, w, 0], [2, -1, w/2], [w, 0, 3]])
N = matrix(L, [[0, 1, w, 2], [0, w, w**2, 1], [0, 1 + w, -1, 3]])
P = matrix(L, [[0, 1, 0], [0, 0, 1], [1, 0, 0]])
H = matrix(G, [[2, i], [-i, 1]])
v = vector(K, [1, z]); b = vector(L, [1, w, 0])
"""


def read_table():
    """Each expression, with the text stored for it."""
    cases = f"\n{TABLE.read_text()}".removesuffix("\n").split("\nsage: ")[1:]
    return dict(case.partition("\n")[::2] for case in cases)


def outcome(source, names):
    """The repr of the expression that ends ``source``, or the type of the error raised."""
    scope = {**names, "copy": copy.copy}
    exec(SETUP, scope)
    *statements, last = ast.parse(source).body
    try:
        exec(compile(ast.Module(statements, []), source, "exec"), scope)
        return repr(eval(compile(ast.Expression(last.value), source, "eval"), scope))
    except (ArithmeticError, IndexError, TypeError, ValueError) as error:
        return next(kind for kind in type(error).mro() if kind.__module__ == "builtins").__name__
