"""Polynomials that are written as formulas, such as ``"x^2 - a/2"``."""

from __future__ import annotations

import ast
import re
from typing import TYPE_CHECKING

from flint import fmpz

from cyclofield.field.polynomials.polynomial import Polynomial
from cyclofield.runtime import limits, settings
from cyclofield.runtime.arguments import describe

if TYPE_CHECKING:
    from cyclofield.field.field import Field

_LONG_INTEGER = re.compile(r"(?<![\w.])[0-9]{100,}+(?![\w.])")


def read_polynomial(text: str, field: Field) -> Polynomial:
    """The polynomial in a formula of integers, the field's generators and one other name."""
    # Python limits the length of decimal integers, but not that of hexadecimal ones.
    source = _LONG_INTEGER.sub(lambda match: hex(int(fmpz(match[0]))), text.replace("^", "**"))
    try:
        tree = ast.parse(" ".join(source.split()), mode="eval").body
        return _Formula(field, tree).value(tree)
    except (SyntaxError, RecursionError, MemoryError):
        raise ValueError(
            f"cannot read {describe(text)} as a polynomial: write it with integers, names, "
            "brackets and + - * / ^"
        ) from None


class _Formula:
    def __init__(self, field: Field, tree: ast.expr) -> None:
        generators = dict(zip(field.variable_names(), field.gens())) if field._is_named() else {}
        names = {node.id for node in ast.walk(tree) if isinstance(node, ast.Name)}
        self.free = sorted(names - generators.keys())
        self.polynomials = field[self.free[0] if self.free else "x"]
        self.names = {name: self.polynomials(a) for name, a in generators.items()}

    def value(self, node: ast.expr) -> Polynomial:
        steps = []
        while isinstance(node, ast.BinOp):  # a long sum is a deep tree
            steps.append((node.op, node.right))
            node = node.left
        result = self._operand(node)
        for operator, right in reversed(steps):
            result = _combine(operator, result, self.value(right))
        return result

    def _operand(self, node: ast.expr) -> Polynomial:
        match node:
            case ast.Constant(value=int(value)) if not isinstance(value, bool):
                return self.polynomials(value)
            case ast.Constant(value=float(value)):
                raise ValueError(f"{value} is not exact; write a fraction such as 1/2")
            case ast.Name(id=name) if name in self.names:
                return self.names[name]
            case ast.Name() if len(self.free) > 1:
                raise ValueError(f"one variable is needed, not {' and '.join(self.free[:3])}")
            case ast.Name():
                return self.polynomials.gen()
            case ast.UnaryOp(op=ast.USub()):
                return -self.value(node.operand)
            case ast.UnaryOp(op=ast.UAdd()):
                return self.value(node.operand)
        raise SyntaxError


def _combine(operator: ast.operator, f: Polynomial, g: Polynomial) -> Polynomial:
    match operator:
        case ast.Add():
            return f + g
        case ast.Sub():
            return f - g
        case ast.Mult():
            limits.check_degree(f.degree() + g.degree())
            return f * g
        case ast.Div() if g.is_constant():
            return f / g
        case ast.Pow() if g.is_constant() and g[0].is_integer():
            exponent = int(g[0])
            if exponent < 0 < f.degree():
                raise SyntaxError
            limits.check_degree(max(f.degree(), 0) * exponent)
            if abs(exponent) > settings.current().max_exponent:
                raise limits.beyond("an exponent is", "max_exponent")
            return f**exponent
    raise SyntaxError
