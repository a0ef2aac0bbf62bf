"""What the names in a text mean, and the numbers that plain sums of their powers stand for."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import filterfalse

from flint import fmpz

from cyclofield.field import CyclotomicField, CyclotomicNumber
from cyclofield.runtime import limits
from cyclofield.text import sums, values
from cyclofield.text.arithmetic import Arithmetic, Refusal
from cyclofield.text.values import Modulus, Value

_ROOT = re.compile(r"(?:zeta|\u03b6)(_?)([0-9]+)")
_POLCYCLO = re.compile(rf"\s*+polcyclo\(\s*+([0-9]++)\s*+(?:,\s*+'?({sums.NAME})\s*+|)\)\s*+")
_RATIONAL_RINGS = ("QQ", "ZZ", "UCF", "Rationals", "Integers")
# Names that may well mean something else than the generator, so that order= does not settle them.
_NOT_A_VARIABLE = re.compile(r"e|pi|\u03c0|fail|true|false|none|null|nan?|inf(inity)?|oo", re.I)


class Scope:
    """The names of one text.

    ``field`` is the one that the caller named. Its generator goes by its own name, and, if
    ``any_variable`` is true, by any one name that has no other meaning.
    """

    def __init__(
        self, arithmetic: Arithmetic, field: CyclotomicField | None, any_variable: bool
    ) -> None:
        self.arithmetic = arithmetic
        self.formats: set[str] = set()  # the notations of which the text shows signs
        self.variable: str | None = None  # the text's own name for the generator
        self.used: set[str] = set()
        self._field = field
        self._any_variable = any_variable
        self._bare: str | None = None
        self._orders: dict[str, set[int]] = {}
        self._looked_up: set[str] = set()
        self._bound: dict[str, Value] = {}
        self._modulus: Modulus | None = None
        self._moduli: dict[str, Modulus] = {}
        # By modulus, as a name's meaning depends on it: the sums and the powers read so far.
        self._known: dict[
            Modulus | None, tuple[dict[str, CyclotomicNumber], dict[str, tuple[int, int]]]
        ] = {}
        self._enter(None)

    def _enter(self, modulus: Modulus | None) -> None:
        self._modulus = modulus
        if modulus not in self._known:
            self._known[modulus] = {}, {"": (1, 0)}
        self._sums, self._powers = self._known[modulus]

    def bind(self, name: str, value: Value) -> None:
        """Give the name a value, from here on."""
        self._bound[name] = value
        self.used.discard(name)
        if name in self._looked_up:
            self._known.clear()
            self._enter(self._modulus)

    def bind_generator(self, name: str, field: CyclotomicField) -> None:
        """Let the name stand for the field's generator."""
        self.bind(name, field.gen())
        self.variable = name

    def is_defined(self, name: str) -> bool:
        """Whether the text has given the name a value."""
        return name in self._bound

    @contextmanager
    def modulo(self, modulus: Modulus) -> Iterator[None]:
        """Within PARI's ``Mod``, the variable is a root of the modulus."""
        outer = self._modulus
        self.arithmetic.field(modulus.order)
        self._note_root(modulus.variable, modulus.order)
        self._enter(modulus)
        try:
            yield
        finally:
            self._enter(outer)

    def lookup(self, name: str) -> Value:
        """The value of a name."""
        self._looked_up.add(name)
        if self._modulus and name == self._modulus.variable:
            return self.arithmetic.root(self._modulus.order)
        if (value := self._bound.get(name)) is not None:
            self.used.add(name)
            self.arithmetic.spend(8 * values.size(value))
            return value
        if self._field and name == self._field._name:
            return self.arithmetic.root(self._field._order)
        if root := _ROOT.fullmatch(name):
            self.formats.add("magma" if root[1] else "sage")
            return self.arithmetic.root(int(fmpz(root[2])))
        if name == "I":
            return self.arithmetic.root(4)
        if name in _RATIONAL_RINGS:
            return self.arithmetic.field(1)
        return self._bare_variable(name)

    def _bare_variable(self, name: str) -> CyclotomicNumber:
        quoted = repr(name[:40])
        if _NOT_A_VARIABLE.fullmatch(name):
            raise Refusal(f"{quoted} is not a cyclotomic number")
        if not self._any_variable:
            raise Refusal(f"the name {quoted} is unknown; write a root of unity as E(7) or zeta7")
        if self._field is None:
            raise Refusal(
                f"the text does not say what {quoted} is; "
                "if it is exp(2 pi i / k), give that k as order="
            )
        if self._modulus:
            raise Refusal(f"{quoted} is not the variable of the modulus")
        if self._bare not in (None, name):
            raise Refusal(f"order= can explain one variable, not both {self._bare!r} and {quoted}")
        order = self._field._order
        suggested = "4" if name == "i" else name[len(name.rstrip("0123456789")) :]
        if suggested not in ("", str(order)):
            raise Refusal(
                f"{quoted} is ambiguous, as it suggests another order than {order}; "
                "write a root of unity as E(7) or zeta7"
            )
        self._bare = name
        self._note_root(name, order)
        return self.arithmetic.root(order)

    def _note_root(self, name: str, order: int) -> None:
        """A variable may serve several moduli, but then it has no meaning outside them."""
        self.variable = name
        orders = self._orders.setdefault(name, set())
        orders.add(order)
        if name == self._bare and len(orders) > 1:
            raise Refusal(f"{name[:40]!r} is ambiguous, as its modulus disagrees with order=")

    def plain_sum(self, text: str) -> CyclotomicNumber | None:
        """The value of a sum of rational multiples of roots of unity. Else None, also for a fault.

        The parser then goes through the text token by token, and finds where the fault is.
        """
        if (known := self._sums.get(text)) is not None:
            return known
        if isinstance(self._bound.get(name := text.strip()), CyclotomicNumber):
            return values.number(self.lookup(name))
        if (terms := sums.split_terms(text)) is None:
            return None
        coefficients, powers = terms
        try:
            for power in filterfalse(self._powers.__contains__, powers):
                self._powers[power] = self._root_power(power)
            roots = [*map(self._powers.__getitem__, powers)]
            value = self.arithmetic.sum_of_terms(coefficients, roots)
        except Refusal:
            return None
        self._sums[text] = value
        return value

    def _root_power(self, power: str) -> tuple[int, int]:
        """The pair (n, e), with e < n, for which this text is zeta_n^e."""
        base, _, exponent = power.partition("^")
        if base.startswith("E("):
            self.formats.add("gap")
            order = self.arithmetic.field(int(fmpz(base[2:-1])))._order
        else:
            root = values.number(self.lookup(base))
            if not root._polynomial.is_gen():
                raise Refusal
            order = root._field._order
        return order, self.arithmetic.check_exponent(int(fmpz(exponent or 1))) % order

    def modulus(self, text: str) -> Modulus:
        """The cyclotomic polynomial that is written here."""
        if isinstance(named := self._bound.get(text.strip()), Modulus):
            return named
        if (known := self._moduli.get(text)) is None:
            known = self._moduli[text] = self._read_modulus(text)
        return known

    def _read_modulus(self, text: str) -> Modulus:
        if call := _POLCYCLO.fullmatch(text):
            return Modulus(call[2] or "x", self.arithmetic.field(int(fmpz(call[1])))._order)
        coefficients, powers = sums.split_terms(text) or ([], [])
        parts = [power.partition("^") for power in powers]
        names = {name for name, _, _ in parts if name}
        if len(names) == 1 and "/" not in text and "(" not in text:
            exponents = [int(fmpz(e or 1)) if name else 0 for name, _, e in parts]
            limits.check_order(degree := self.arithmetic.check_exponent(max(exponents)))
            self.arithmetic.spend(256 * degree)
            if order := sums.polynomial([*map(fmpz, coefficients)], exponents).is_cyclotomic():
                return Modulus(names.pop(), int(order))
        raise Refusal("the modulus must be a cyclotomic polynomial, written out or as polcyclo(k)")
