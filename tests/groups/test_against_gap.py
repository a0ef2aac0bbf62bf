"""The first cases of scripts/compare_groups_with_gap.py."""

import pytest

from tests.bridges.sage_names import sage_or_skip
from tests.groups.gap_cases import check_case

sage_or_skip()
libgap = pytest.importorskip("sage.libs.gap.libgap").libgap


@pytest.mark.parametrize("seed", range(20))
def test_small_groups_in_random_bases(seed):
    check_case(libgap, seed, largest_order=60)
