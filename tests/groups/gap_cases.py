"""Representations of GAP's small groups in random bases, with GAP's answers about them."""

import random

from cyclofield import Matrix, MatrixGroup, block_diagonal_matrix
from tests.disguises import disguised

TERMS = 9
# The abstract group and its character give the answers, with no use of the matrices.
_CASE = """function(order, number, choices, terms)
  local G, irreducibles, chosen, images, character, kernel, series, H, elements;
  G := SmallGroup(order, number mod NrSmallGroups(order) + 1);
  irreducibles := ShallowCopy(IrreducibleRepresentations(G));
  SortBy(irreducibles, r -> -Length(Image(r, One(G))));
  chosen := irreducibles{List(choices, c -> 1 + Int(c * Length(irreducibles)))};
  images := list -> List(list, g -> List(chosen, r -> Image(r, g)));
  character := Character(G, List(images(List(ConjugacyClasses(G), Representative)),
                                 blocks -> Sum(blocks, TraceMat)));
  kernel := KernelOfCharacter(character);
  series := MolienSeries(character);
  elements := List([1 .. 8], i -> Random(G));
  H := ClosureGroup(kernel, elements[1]);
  return [images(GeneratorsOfGroup(G)), images(elements), Index(G, kernel),
          List([0 .. terms - 1], m -> ValueMolienSeries(series, m)), List(elements, g -> g in H)];
end"""


def check_case(libgap, seed, largest_order):
    """Compare the order, Molien's series and membership in a subgroup. Returns the group."""
    random.seed(seed)
    libgap.Reset(libgap.eval("GlobalMersenneTwister"), seed)
    orders = range(2, largest_order + 1)
    [order] = random.choices(orders, [int(libgap.NrSmallGroups(n)) ** 0.6 - 0.9 for n in orders])
    choices = [libgap(int(1000 * random.random() ** 3)) / 1000 for _ in range(random.randint(1, 3))]
    case = libgap.eval(_CASE)(order, random.getrandbits(30), choices, TERMS)
    count, (size, series, inside) = len(case[0]), (case[i].sage() for i in (2, 3, 4))
    listed = [block_diagonal_matrix([*map(Matrix, blocks)]) for blocks in (*case[0], *case[1])]
    matrices = disguised([*MatrixGroup(listed).gens()])
    G, elements = MatrixGroup(matrices[:count]), matrices[count:]
    assert G.order() == size, f"the order in case {seed}"
    assert G.molien_series(TERMS) == series, f"Molien's series in case {seed}"
    assert len(G.invariants_of_degree(2)) == series[2], f"the invariants in case {seed}"
    H = MatrixGroup(elements[:1])
    assert [g in H for g in elements] == inside, f"membership in case {seed}"
    assert all(g in G for g in elements), f"membership in case {seed}"
    return G
