"""PARI/GP. Its ``Mod``, ``Mat``, ``~`` and rows that end in ';' are read in any text."""

from __future__ import annotations

from dataclasses import replace

from cyclofield.text.evaluation import constructors as make
from cyclofield.text.evaluation.operators import Rules
from cyclofield.text.evaluation.sums import NAME
from cyclofield.text.syntax.skipping import Outline, words
from cyclofield.text.systems import common

_DEFINITION = rf"\{{?\s*+({NAME})\s*+(?:\([^()]*+\)\s*+=(?!=)|=\s*+\(?[\w\s,]*+\)?\s*+->)"

PARI = replace(
    common.COMMON,
    format="pari",
    signs={
        r"\bMod\(|\bpolcyclo\(|\]~|\bMat\(|^%[0-9]++ =|^\? |\\\\|\bmat(?!rix)[a-z]++\(": 3,
        r"\[[^][;,]{0,999}+,[^][;]{0,9999}+;": 2,
        r"\b(?:for|forprime|sum|prod) *+\( *+\w++ *+=": 3,
        r"\w\[[^][]{1,20}+\] *+=(?!=)": 1,
    },
    # A number that is added goes to the diagonal, but MATLAB's texts can look just the same.
    rules=Rules(indexes_rows=False),
    outline=Outline(
        assignment=r"[-+*/^%\\]?=(?!=)|\+\+|--",
        # A function's body is the rest of its line.
        indented=_DEFINITION,
        binder=r"~\s*+(\w++)|(?:listput|listinsert|listpop|listsort|kill)(?=\(\s*+(\w++))",
        local=r"(?:my|local)\s*+(?=\(([\w\s,]*+))",
        definition=_DEFINITION,
        running=words("read eval"),
    ),
    functions=common.FUNCTIONS
    | {
        "matid": make.identity,
        "matdiagonal": make.diagonal,
        "mattranspose": make.transpose,
        "conj": make.conjugate,
    },
    imaginary_units="",
    idle=r"default\([^()]*+\)|\\p[^\n]*+",
)
