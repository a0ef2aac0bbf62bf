"""Draw the ratios that race.py wrote: python benchmarks/plot_race.py docs/race.csv docs/race.png"""

import csv
import sys
from pathlib import Path

from matplotlib.figure import Figure


def main(source: str, target: str) -> None:
    rows = list(csv.DictReader(Path(source).read_text().splitlines()))[::-1]
    ratios = [float(row["Ratio"].lstrip(">")) for row in rows]
    figure = Figure(figsize=(7.5, 0.22 * len(rows) + 0.8), layout="constrained")
    axes = figure.subplots()
    bars = axes.barh([row["Workload"] for row in rows], [r - 1 for r in ratios], left=1)
    axes.bar_label(bars, [row["Ratio"] for row in rows], padding=3, fontsize=8)
    axes.set(xscale="log", xlabel="times as fast as the fastest peer", xlim=(0.8, 3 * max(ratios)))
    axes.margins(y=0.01)
    axes.tick_params(axis="y", labelsize=8)
    axes.axvline(1, color="black", linewidth=0.8)
    axes.spines[["top", "right"]].set_visible(False)
    figure.savefig(target, dpi=110)


if __name__ == "__main__":
    main(*sys.argv[1:])
