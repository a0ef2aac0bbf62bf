import random

import pytest
from gmpy2 import mpz


def samples():
    rng = random.Random(0)
    edges = [2**bits + step for bits in range(200) for step in (-1, 0, 1)]
    # These have every digit at an end of its range.
    edges += [sum(2**29 - low << 30 * i for i in range(n)) for n in range(7) for low in (0, 1)]
    values = edges + [rng.getrandbits(rng.randrange(1, 900)) for _ in range(300)]
    return values + [-value for value in values]


@pytest.mark.parametrize("bits", [1, 3, 4, 5])
def test_numerals_are_gmps(variant, bits):
    values = samples()
    text = " ".join(mpz(value).digits(2**bits) for value in values)
    words, pool = variant.pack([values], len(values), 1)
    assert variant.write_numerals(words, pool, bits) == text
    for written in text, f" {text.upper().replace(' ', '  ')} ":
        read = variant.read_numerals(written, bits)
        assert [part.tolist() for part in read] == [words.tolist(), pool.tolist()]


def test_no_numerals_and_leading_zeros(variant):
    assert variant.write_numerals(*variant.read_numerals(" ", 4), 4) == ""
    assert variant.unpack(*variant.read_numerals(f"-0 {'0' * 40}1f", 4)) == [0, 31]


@pytest.mark.parametrize(
    ("text", "bits"), [("1 g", 4), ("-", 4), ("1-2", 5), ("1/2", 5), ("é", 5), ("1\n", 4), ("1", 6)]
)
def test_other_texts_are_refused(variant, text, bits):
    with pytest.raises(ValueError, match="base"):
        variant.read_numerals(text, bits)
