"""Recomputes a ropetwin report's cycles, damage and peaks from the CSV files beside this script.

It needs only Python 3.7 and shares no code with ropetwin. Exit status 1 means that a figure differs.
"""
import csv
import itertools
import sys
from datetime import datetime
from pathlib import Path

TOLERANCE = 1e-9


def rows(path):
    with open(path, newline="", encoding="utf-8-sig") as file:
        yield from csv.DictReader(file)


def instant(text):
    return datetime.fromisoformat(text.rstrip("Z"))


def counted(path, since=""):
    start = instant(since) if since else None
    for row in rows(path):
        if start and instant(row["time"]) >= start:
            start = None
        if row["flag"] == "counted" and not start:
            yield float(row["value"])


def reversals(values):
    last, direction = None, 0
    for value in values:
        if last is not None and value != last:
            step = 1 if value > last else -1
            if step != direction:
                yield last
            direction = step
        last = value
    if last is not None:
        yield last


def rainflow(values):
    """Yields the two ends and the count of each cycle, by the three-point rule of ASTM E1049."""
    stack = []
    for point in reversals(values):
        stack.append(point)
        while len(stack) >= 3 and abs(stack[-1] - stack[-2]) >= abs(stack[-2] - stack[-3]):
            if len(stack) == 3:
                yield stack.pop(0), stack[0], 0.5
            else:
                yield stack.pop(-3), stack.pop(-2), 1.0
    for a, b in zip(stack, stack[1:]):
        yield a, b, 0.5


def damage(curve, a, b, stress_factor):
    """The damage of one cycle between two tensions."""
    if abs(a - b) < curve["ignore_below_N"]:
        return 0.0
    s = stress_factor * abs(a - b) / curve["divisor"]
    if curve["mean_stress"] == "load-ratio":
        ratio = min(0.78, max(0.03, min(a, b) / max(a, b) if max(a, b) > 0 else 0))
        s *= (1 - curve["load_ratio"]) / (1 - 0.896 * curve["load_ratio"]) * (1 - 0.896 * ratio) / (1 - ratio)
    share = (s / curve["range"]) ** curve["slope"] / curve["cycles"]
    if curve["knee_cycles"] and share < 1 / curve["knee_cycles"]:
        knee = curve["range"] * (curve["cycles"] / curve["knee_cycles"]) ** (1 / curve["slope"])
        share = (s / knee) ** curve["knee_slope"] / curve["knee_cycles"]
    return share * 10 ** (curve["mean_load_exponent"] * min(1, max(0, (a + b) / 2 / curve["divisor"])))


def sums(curve, values):
    total = {"cycles": 0.0, "damage": 0.0, "factored_damage": 0.0}
    for a, b, count in rainflow(values):
        total["cycles"] += count
        total["damage"] += count * damage(curve, a, b, 1)
        total["factored_damage"] += count * curve["damage_factor"] * damage(curve, a, b, curve["stress_factor"])
    return total


def figures(folder):
    """Yields what a figure is, the reported value, the recomputed one, and the size that rounding is judged against."""
    channels = {row["channel"]: row for row in rows(folder / "channels.csv")}
    words = ("segment", "curve", "standard", "basis", "mean_stress")
    for reported, row in zip(rows(folder / "fatigue.csv"), rows(folder / "curves.csv")):
        curve = {key: value if key in words else float(value or 0) for key, value in row.items()}
        carried = [float(r["tension_N"]) for r in rows(folder / "carried-in.csv") if r["segment"] == reported["segment"]]
        samples = counted(folder / channels[reported["channel"]]["file"], reported["installed"])
        end, start = sums(curve, itertools.chain(carried, samples)), sums(curve, carried)
        for name in end:
            total = float(reported.get("total_" + name) or 0)
            yield f"{reported['segment']} {name}", float(reported[name] or 0), end[name] - start[name], total * 1e-4
    for name, channel in channels.items():
        for extreme in (min, max):
            if channel[extreme.__name__]:
                found = extreme(counted(folder / channel["file"]), default=float("nan"))
                yield f"{name} {extreme.__name__}", float(channel[extreme.__name__]), found, 0.0


def main():
    root = Path(__file__).resolve().parent
    differences = 0
    for folder in sorted((root / "assets").iterdir()):
        for what, reported, recomputed, size in figures(folder):
            agrees = abs(reported - recomputed) <= TOLERANCE * max(abs(reported), size)
            differences += not agrees
            print(f"{folder.name} {what}: reported {reported:.9e}, recomputed {recomputed:.9e}, {'agrees' if agrees else 'DIFFERS'}")
    return 1 if differences else 0


if __name__ == "__main__":
    sys.exit(main())
