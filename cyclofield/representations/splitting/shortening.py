"""Changing the basis of a module to one in which its entries are short."""

from __future__ import annotations

from cyclofield.matrix import Matrix
from cyclofield.representations.splitting.lattices import reduced_basis
from cyclofield.representations.splitting.module import Module, Part, entry_bits
from cyclofield.representations.splitting.words import Words
from cyclofield.runtime import tuning


def shortened(module: Module) -> Part:
    """The whole module, in the best basis that is cheap to find."""
    part = module.whole()
    if module.dimension == 1:
        return part
    for method in _standard_basis, reduced_basis:
        bits = entry_bits(part.module.generators)
        if bits > tuning.SHORT_ENTRY_BITS and (basis := method(part.module)) is not None:
            module = part.module.common_action([basis]) or part.module
            if entry_bits(module.generators) < bits:
                part = part.then(Part(basis, module))
    return part


def _standard_basis(module: Module) -> Matrix | None:
    """Parker's: the products of a vector in the smallest eigenspace of a word.

    If the endomorphisms take that vector to all others there, as for a simple eigenvalue, then the
    matrices depend only on the module and the word.
    """
    if module.sketch.general_degree < module.dimension:
        return None
    words = Words(module)
    for eigenvalue in words.smallest_eigenspaces(tuning.QUICK_WORDS, tuning.OTHER_WORDS)[:1]:
        if module.dimension % eigenvalue.dimension == 0:
            word, cofactor = words.matrix(eigenvalue.word), words.cofactor(eigenvalue)
            for i in range(module.dimension):
                if seed := module.times_polynomial(module.identity()[i : i + 1], cofactor, word):
                    return basis if (basis := module.products_of(seed)).is_square() else None
    return None
