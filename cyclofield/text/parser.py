"""One grammar for the expressions of GAP, PARI, SageMath and Magma, by recursive descent.

    statement  = [target (":=" | "=") | "return"] expression
    expression = product {("+" | "-") product}
    product    = factor {("*" | "/") factor}
    factor     = {"+" | "-"} atom ["~"] [("^" | "**") factor]
    atom       = integer | name | name "(" items ")" | '"' expression '"'
               | "(" items ")" | "[" items {";" items} "]"

It computes as it goes, and nothing in the text is ever run as code.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import contextmanager

from flint import fmpz

from cyclofield.field import RATIONALS, CyclotomicField, CyclotomicNumber
from cyclofield.runtime import settings
from cyclofield.runtime.errors import LimitError
from cyclofield.runtime.limits import beyond
from cyclofield.text import values
from cyclofield.text.arithmetic import Arithmetic, Refusal
from cyclofield.text.functions import FUNCTIONS
from cyclofield.text.scope import Scope
from cyclofield.text.source import Source
from cyclofield.text.sums import NAME
from cyclofield.text.values import Grid, RefusalAt, Value


def _pattern(source: str) -> re.Pattern[str]:
    """A pattern in which a space stands for any white space, or none."""
    return re.compile(source.replace(" ", r"\s*+"), re.ASCII | re.DOTALL)


_TOKEN = _pattern(rf" ([0-9]++|{NAME}|\*\*|.|)")
_NAME = _pattern(NAME)
_DECIMAL = _pattern(r"[0-9]*+\.[0-9]++|[0-9]++\.(?!\.)|[0-9]++[eE][-+]?[0-9]++")
_TARGET = _pattern(rf"({NAME}) (?:(\.?)< ({NAME}) > |)(:?)=")
_LOCALS = _pattern(r"local\s[\w\s,]*+;")
_GENERATOR = _pattern(r"\.(?:gen\( \)|1\b)")
_NAMED_FIELD = _pattern(rf"""\( ([0-9]++) , (?:names = |)["']({NAME})["'] \)""")
_UNIVERSE = _pattern(rf"({NAME}) \|")
_LEADING_NAME = _pattern(rf"({NAME}) ,")
# The stretch that may be a plain sum. It stops where a new attempt can begin, so all is linear.
_PLAIN_SUM = _pattern(r'(?:[^][(),;"]++|(?<=E)\([0-9]++\))*')
_PUNCTUATION = _pattern(r"[][(),]")
_SIGN_AFTER_SPACE = re.compile(r"[\w)][ \t]++-[\w(]")


class Parser:
    """Reads a text. ``_token`` begins at ``_position``, and is empty at the end."""

    def __init__(self, source: Source, field: CyclotomicField | None, any_variable: bool) -> None:
        self.source = source
        self.arithmetic = Arithmetic(len(source.text))
        self.scope = Scope(self.arithmetic, field, any_variable)
        self._text, self._end = source.text, len(source.text)
        self._token, self._position, self._depth = "", 0, 0

    @contextmanager
    def locating_errors(self) -> Iterator[None]:
        """Give each fault its line and column."""
        try:
            yield
        except Refusal as refusal:
            position = refusal.position if isinstance(refusal, RefusalAt) else self._position
            raise self.source.error(str(refusal), position) from None
        except LimitError as error:
            raise self.source.beyond_limit(error, self._position) from None
        except RecursionError:
            refused = LimitError("the nesting is above the limit of Python's recursion")
            raise self.source.beyond_limit(refused, self._position) from None

    def cell(self, start: int, end: int) -> CyclotomicNumber:
        """The number that fills this part of the text."""
        self._position = start
        if (plain := self.scope.plain_sum(self._text[start:end])) is not None:
            return plain
        self._end = end
        self._move(start)
        value = self._expression()
        if self._token:
            raise self._unexpected("an operator or the end of the entry")
        with self._at(start):
            return values.number(value)

    def statements(self) -> list[Grid | list[Grid]]:
        """The vectors, matrices and lists that the text gives, but for those used in later ones."""
        results: dict[str | int, Value] = {}
        self._move(0)
        while self._token:
            if declared := self._match(_LOCALS):
                self._move(declared.end())
            elif self._token in (";", "{", "}"):
                self._advance()
            else:
                start = self._position
                name, value = self._statement()
                is_taken = isinstance(results.get(name or start), (Grid, list))
                if is_taken and name not in self.scope.used:
                    raise RefusalAt(f"{name!r} is given twice, so the text is ambiguous", start)
                if name:
                    self.scope.bind(name, value)
                results[name or start] = value
        unused = [value for name, value in results.items() if name not in self.scope.used]
        return [value for value in unused if isinstance(value, (Grid, list))]

    def _statement(self) -> tuple[str | None, Value]:
        if target := self._match(_TARGET):
            self._move(target.end())
        elif self._token == "return":
            self.scope.formats.add("gap")
            self._advance()
        start = self._position
        value = self._expression()
        if self._token not in ("", ";", "}") and not self._begins_line():
            raise self._unexpected("an operator or ';'")
        if not target:
            if isinstance(value, CyclotomicNumber):
                raise RefusalAt("a matrix is needed, not a number", start)
            return None, value
        name, dot, generator, colon = target.groups()
        if generator:
            if not isinstance(value, CyclotomicField):
                raise RefusalAt(f"a field is needed, not {values.kind(value)}", start)
            self.scope.bind_generator(generator, value)
            self.scope.formats.add("sage" if dot else "magma")
        elif colon:
            self.scope.formats.add("gap")
        return name, value

    # Tokens

    def _move(self, position: int) -> None:
        token = _TOKEN.match(self._text, position, self._end)
        assert token  # the pattern matches the empty text
        self._token, self._position = token[1], token.start(1)

    def _advance(self) -> None:
        self._move(self._position + len(self._token))

    def _match(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        return pattern.match(self._text, self._position, self._end)

    def _accept(self, token: str) -> bool:
        if found := self._token == token:
            self._advance()
        return found

    def _expect(self, token: str, wanted: str | None = None) -> None:
        if not self._accept(token):
            raise self._unexpected(wanted or repr(token))

    def _begins_line(self) -> bool:
        position = self._position - 1
        while position >= 0 and self._text[position] in " \t":
            position -= 1
        return position < 0 or self._text[position] == "\n"

    def _unexpected(self, wanted: str) -> Refusal:
        ending = "the text ends" if self._end == len(self._text) else "the entry ends"
        found = f"found {self._token[:30]!r}" if self._token else ending
        return RefusalAt(f"expected {wanted}, but {found}", self._position)

    @contextmanager
    def _at(self, position: int) -> Iterator[None]:
        """Blame this position for what goes wrong inside."""
        after, self._position = self._position, position
        yield
        self._position = after

    # Expressions

    def _expression(self) -> Value:
        stretch = self._match(_PLAIN_SUM)
        if stretch and stretch[0] and not self._text.startswith("(", stretch.end(), self._end):
            plain = self.scope.plain_sum(stretch[0])
            if plain is not None:
                self._move(stretch.end())
                return plain
        value = self._product()
        while self._token in ("+", "-"):
            position = self._position
            term = self._product()  # which takes the operator as its sign
            with self._at(position):
                value = self.arithmetic.add(values.number(value), values.number(term))
        return value

    def _product(self) -> Value:
        value = self._factor()
        while (operator := self._token) in ("*", "/"):
            position = self._position
            self._advance()
            factor = self._factor()
            with self._at(position):
                if operator == "/":
                    factor = self.arithmetic.invert(values.number(factor))
                value = self._times(value, factor)
        return value

    def _times(self, left: Value, right: Value) -> Value:
        if isinstance(left, Grid):
            left, right = right, left
        scalar = values.number(left)
        if isinstance(right, Grid):
            self.arithmetic.spend(256 * len(right.entries))
            return right.map(lambda entry: self.arithmetic.multiply(scalar, entry))
        return self.arithmetic.multiply(scalar, values.number(right))

    def _factor(self) -> Value:
        """Every recursion passes through here."""
        if self._depth > settings.current().max_nesting:
            raise beyond("the depth of nesting is", "max_nesting")
        self._depth += 1
        start, is_negative = self._position, False
        while self._token in ("+", "-"):
            is_negative ^= self._token == "-"
            self._advance()
        value = self._atom()
        if isinstance(value, Grid) and self._accept("~"):
            self.scope.formats.add("pari")
            value = value.transpose()
        if self._token in ("^", "**"):
            position = self._position
            self._advance()
            exponent = self._factor()
            with self._at(position):
                n = values.integer(exponent, "an exponent")
                value = self.arithmetic.power(values.number(value), n)
        if is_negative:
            with self._at(start):
                value = self._times(RATIONALS(-1), value)
        self._depth -= 1
        return value

    def _atom(self) -> Value:
        token, start = self._token, self._position
        if decimal := self._match(_DECIMAL):
            raise Refusal(f"{decimal[0][:30]} is not exact; write a fraction such as 1/2")
        if token.isascii() and token.isdigit():
            self._advance()
            return RATIONALS(fmpz(token))
        if token == "[":
            return self._list()
        if self._accept('"'):
            value = self._expression()
            self._expect('"')
            return value
        if self._accept("("):
            items, has_comma = self._items(")")
            self._expect(")", "',' or ')'")
            if len(items) == 1 and not has_comma:
                return items[0]
            self.scope.formats.add("plain")  # SageMath's display of a vector
            return values.collect(items, start)
        if not _NAME.fullmatch(token):
            raise self._unexpected("a number, a name or a bracket")
        self._advance()
        if self._token == "(":
            return self._call(token, start)
        with self._at(start):
            value = self.scope.lookup(token)
        if isinstance(value, CyclotomicField) and (generator := self._match(_GENERATOR)):
            self._move(generator.end())
            return value.gen()
        return value

    def _items(self, *closers: str) -> tuple[list[Value], bool]:
        """The expressions before a closing token, and whether there was a comma."""
        items, has_comma = [], False
        while self._token not in closers:
            items.append(self._expression())
            if not self._accept(","):
                break
            has_comma = True
        return items, has_comma

    def _list(self) -> Value:
        start = self._position
        if (plain := self._plain_row()) is not None:
            return plain
        self._advance()
        if universe := self._match(_UNIVERSE):  # Magma's [K | ...]
            self._move(universe.end())
        rows = [self._row(start)]
        while self._accept(";"):
            rows.append(self._row(self._position))
        self._expect("]", "',' or ']'")
        if len(rows) == 1:
            return rows[0]
        self.scope.formats.add("pari")
        vectors = [row for row in rows if isinstance(row, Grid) and row.is_vector]
        if len(vectors) != len(rows):
            raise RefusalAt("rows that end in ';' must hold numbers", start)
        matrix = values.stack(vectors, start)
        return matrix if matrix.entries else Grid([], 0, 0, start)

    def _row(self, position: int) -> Grid | list[Grid]:
        start = self._position
        items, has_comma = self._items("]", ";")
        if items and not has_comma and isinstance(items[0], CyclotomicNumber):
            sign = _SIGN_AFTER_SPACE.search(self._text, start, self._position)
            if sign and self._token in ("]", ";"):
                cause = "this is ambiguous: write 'a, -b' for two entries, or 'a - b' for one"
                raise RefusalAt(cause, sign.end() - 2)
        return values.collect(items, position)

    def _plain_row(self) -> Grid | None:
        """A whole row of plain sums at once, or None."""
        start = self._position
        end = self._text.find("]", start, self._end)
        if end < 0 or self._text.find("[", start + 1, end) >= 0:
            return None
        if len(cells := self._text[start + 1 : end].split(",")) < 2:
            return None
        if not cells[-1].strip():  # a comma may end the row
            cells.pop()
        entries = []
        for cell in cells:
            if (entry := self.scope.plain_sum(cell)) is None:
                return None
            entries.append(entry)
        self._move(end + 1)
        return values.row(entries, start)

    # Calls

    def _call(self, name: str, start: int) -> Value:
        if name == "Mod":
            return self._residue()
        if name == "polcyclo":
            end = self._argument_ends()[-1] + 1
            with self._at(start):
                modulus = self.scope.modulus(self._text[start:end])
            self._move(end)
            return modulus
        if name == "CyclotomicField" and (named := self._match(_NAMED_FIELD)):
            field = self.arithmetic.field(int(fmpz(named[1])))
            self.scope.bind_generator(named[2], field)
            self._move(named.end())
            return field
        if name not in FUNCTIONS:
            raise RefusalAt(f"the function {name[:40]!r} cannot be read", start)
        function, format = FUNCTIONS[name]
        if format:
            self.scope.formats.add(format)
        self._advance()
        # A constructor is often copied without the line that defines its field.
        ring = self._match(_LEADING_NAME) if name.lower() in ("matrix", "vector") else None
        if ring and not self.scope.is_defined(ring[1]):
            self._move(ring.end())
        arguments, _ = self._items(")")
        self._expect(")", "',' or ')'")
        with self._at(start):
            return function(self.arithmetic, arguments, start)

    def _residue(self) -> Value:
        """PARI's ``Mod(value, modulus)``. The modulus is read first, as it defines the variable."""
        self.scope.formats.add("pari")
        ends = self._argument_ends()
        if len(ends) != 2:
            raise Refusal("Mod takes a value and a modulus")
        with self._at(ends[0] + 1):
            modulus = self.scope.modulus(self._text[ends[0] + 1 : ends[1]])
        self._advance()
        with self.scope.modulo(modulus):
            value = self._expression()
        if self._position != ends[0]:
            raise self._unexpected("an operator or ','")
        self._move(ends[1] + 1)
        return value

    def _argument_ends(self) -> list[int]:
        """Where the commas and the closing parenthesis of the present call stand."""
        ends: list[int] = []
        depth = 0
        for mark in _PUNCTUATION.finditer(self._text, self._position, self._end):
            depth += (mark[0] in "([") - (mark[0] in ")]")
            if depth == 0 and mark[0] == ")":
                return [*ends, mark.start()]
            if depth == 0:
                break
            if depth == 1 and mark[0] == ",":
                ends.append(mark.start())
        raise Refusal("this parenthesis is never closed")
