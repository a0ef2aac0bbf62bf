"""The heights of Chen and Monagan's cyclotomic polynomials, with time and memory.

python benchmarks/heights.py          # up to the order 111,546,435
python benchmarks/heights.py --huge   # also 3,234,846,615, which takes gigabytes
"""

import argparse
import resource
import sys
import time

import cyclofield
from cyclofield.modular import cyclotomic_height

PUBLISHED = {
    983_535: 59_518,
    1_181_895: 14_102_773,
    10_163_195: 1_376_877_780_831,
    43_730_115: 862_550_638_890_874_931,
    111_546_435: 8_161_018_310,
}
HUGE = {3_234_846_615: 2_888_582_082_500_892_851}


def peak_megabytes() -> float:
    unit = 1 if sys.platform == "darwin" else 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit / 1e6


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--huge", action="store_true", help="include the order 3,234,846,615")
    orders = PUBLISHED | HUGE if parser.parse_args().huge else PUBLISHED
    print(f"{'order':>14} {'height':>26} {'seconds':>8} {'CPU':>8} {'peak MB':>8}")
    for order, published in orders.items():
        wall, cpu = time.perf_counter(), time.process_time()
        with cyclofield.options(max_memory=12 * 10**9):
            height = cyclotomic_height(order)
        wall, cpu = time.perf_counter() - wall, time.process_time() - cpu
        print(
            f"{order:14,} {height:26,} {wall:8.3f} {cpu:8.3f} {peak_megabytes():8.0f}", flush=True
        )
        if height != published:
            sys.exit(f"the published height is {published:,}")


if __name__ == "__main__":
    main()
