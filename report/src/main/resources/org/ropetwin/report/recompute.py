"""Recomputes a ropetwin report's cycles, damage, peaks, coverage and life budget from the CSV files beside this script.

It needs only Python 3.7 and shares no code with ropetwin. Exit status 1 means that a figure differs.
"""
import ast
import csv
import itertools
import math
import operator
import sys
from datetime import datetime
from pathlib import Path

TOLERANCE = 1e-9
YEAR = 365.25 * 86400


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


def seconds(text):
    return (instant(text) - datetime(1970, 1, 1)).total_seconds()


def covered_time(path, rules, since):
    """The time with usable samples, by the rules in README.txt, and by how much the start of a period blurs that."""
    declared = 1 / float(rules["rate_Hz"]) if rules["rate_Hz"] else 0
    flat_after, flat_samples = (float(rules["flat_after_s"]), 3) if rules["flat_after_s"] else (600, 20)
    coarse = math.inf if rules["resolves_cycles"] == "true" else 2.5
    before, last, last_raw, recent = None, None, None, [0, 0, 0]
    covered, still, still_samples, first_still, moved = 0.0, 0.0, 0, 0.0, False
    for row in rows(path):
        time = instant(row["time"])
        interval = (time - before).total_seconds() if before else 0
        usual = declared or sorted(recent)[1] or recent[0]
        before, recent = time, [interval] + recent[:2]
        if usual and interval > 4 * usual and (declared or coarse == math.inf or interval > coarse):
            interval = 0
        if row["flag"] != "counted":
            continue
        same = row["raw"] == last_raw
        moved = moved or (last_raw is not None and not same)
        still, still_samples, last_raw = (still + interval if same else 0), (still_samples + 1 if same else 1), row["raw"]
        first_still = first_still if moved else min(still, flat_after)
        if interval <= coarse and not (still >= flat_after - 1e-6 and still_samples >= flat_samples) and (not since or time >= since):
            covered += interval
            last = interval or last
    return covered, 3 * (last or 0) + first_still


def coverage(folder, report, reported, channel):
    rules = next(row for row in rows(folder / "coverage-rules.csv") if row["channel"] == reported["channel"])
    since = instant(reported["installed"]) if reported["installed"] else None
    covered, blur = covered_time(folder / channel["file"], rules, since)
    first = next((row["time"] for row in rows(folder / channel["file"]) if not since or instant(row["time"]) >= since), None)
    if not first or not reported["coverage"]:
        return
    start = max(seconds(time) for time in (report["from"], reported["installed"]) if time) if report["from"] else seconds(first)
    known = seconds(report["as_of"] or report["issued"])
    end = max(min(seconds(report["to"]), known) if report["to"] else 0, seconds(channel["last"]))
    # The present moved on while the report was made.
    blur = (blur if report["from"] or report["to"] or since else 0) + (600 if report["to"] and not report["as_of"] and seconds(report["to"]) > known else 0)
    if end > start:
        yield "coverage", float(reported["coverage"]), min(1, covered / (end - start)), (blur + 1e-3) / (end - start)


OPERATORS = {ast.Add: operator.add, ast.Sub: operator.sub, ast.Mult: operator.mul, ast.Div: operator.truediv, ast.Pow: operator.pow}
FUNCTIONS = {"ln": math.log, "sqrt": math.sqrt, "min": min, "max": max, "Φ": lambda x: math.erfc(-x / math.sqrt(2)) / 2}


def calculate(node, known):
    if isinstance(node, ast.BinOp):
        return OPERATORS[type(node.op)](calculate(node.left, known), calculate(node.right, known))
    if isinstance(node, ast.Call):
        return FUNCTIONS[node.func.id](*(calculate(argument, known) for argument in node.args))
    return known[node.id] if isinstance(node, ast.Name) else ast.literal_eval(node)


def workings(folder):
    """Repeats every formula of every working. A date counts in years, and may be out by a day."""
    known = {}
    for step in rows(folder / "workings.csv"):
        value = seconds(step["time"]) / YEAR if step["time"] else float(step["value"] or "nan")
        known = {} if step["symbol"] == "A" else known
        if step["formula"] and not math.isnan(value):
            formula = step["formula"].replace("×", "*").replace("−", "-").replace("^", "**")
            slack = 86400 / YEAR if step["time"] or step["unit"] == "years" else 1e-6 * abs(value) + 1e-15
            yield f"{step['segment']} {step['title']}: {step['label']}".strip(), value, calculate(ast.parse(formula, mode="eval").body, known), slack
        known[step["symbol"]] = value


def budget(folder, segment, prior, counted_damage):
    """The budget from its parts. counted_damage is that of all the rope's samples, if the exports hold them."""
    total = next((row for row in rows(folder / "budget-totals.csv") if row["segment"] == segment), None)
    parts = [row for row in rows(folder / "budget.csv") if row["segment"] == segment and row["part"] != "to-come"]
    if not total or not parts:
        return
    for name in ("damage", "factored_damage"):
        yield f"life budget, {name}", float(total[name]), sum(float(part[name] or 0) for part in parts), 0.0
    yield "life budget, prior", sum(float(part["damage"]) for part in parts if part["part"] == "prior"), prior, 0.0
    steps = {row["label"]: row["value"] for row in rows(folder / "workings.csv") if (row["working"], row["segment"]) == ("budget", segment)}
    if "Factored life budget" in steps:
        yield "life budget, by its working", float(total["factored_damage"]), float(steps["Factored life budget"]), 0.0
    if counted_damage is not None and "Miner sum of all its samples" in steps:
        yield "life budget, samples", float(steps["Miner sum of all its samples"]), counted_damage, 0.0
    # Motion and vibration are estimated for time that another part has too.
    if total["from"] and not any("motion" in part["source"] or "vibration" in part["source"] for part in parts):
        service = seconds(total["to"]) - seconds(total["from"])
        yield "life budget, seconds accounted for", sum(float(part["seconds"] or 0) for part in parts), service, 60 + 1e-6 * service


def figures(folder, report):
    """Yields what a figure is, the reported value, the recomputed one, and how far apart they may be besides rounding."""
    channels = {row["channel"]: row for row in rows(folder / "channels.csv")}
    words = ("segment", "curve", "standard", "basis", "mean_stress")
    for reported, row in zip(rows(folder / "fatigue.csv"), rows(folder / "curves.csv")):
        segment, channel, whole, checks = reported["segment"], channels[reported["channel"]], None, []
        if channel["file"]:
            curve = {key: value if key in words else float(value or 0) for key, value in row.items()}
            carried = [float(r["tension_N"]) for r in rows(folder / "carried-in.csv") if r["segment"] == segment]
            samples = counted(folder / channel["file"], reported["installed"])
            end, start = sums(curve, itertools.chain(carried, samples)), sums(curve, carried)
            for name in end:
                total = float(reported.get("total_" + name) or 0)
                checks.append((name, float(reported[name] or 0), end[name] - start[name], TOLERANCE * total * 1e-4))
            whole = None if report["from"] else end["damage"]
            checks += coverage(folder, report, reported, channel)
        checks += budget(folder, segment, float(reported["prior_damage"]), whole)
        yield from ((f"{segment} {what}", *rest) for what, *rest in checks)
    for name, channel in channels.items():
        for extreme in (min, max):
            if channel["file"] and channel[extreme.__name__]:
                found = extreme(counted(folder / channel["file"]), default=float("nan"))
                yield f"{name} {extreme.__name__}", float(channel[extreme.__name__]), found, 0.0
    yield from workings(folder)


def main():
    sys.stdout.reconfigure(errors="replace")
    root = Path(__file__).resolve().parent
    report = next(rows(root / "report.csv"))
    differences = 0
    for folder in sorted((root / "assets").iterdir()):
        if not all(row["file"] for row in rows(folder / "channels.csv")):
            print(f"{folder.name}: the samples were left out, so its cycles, damage, peaks and coverage are NOT CHECKED")
        for what, reported, recomputed, slack in figures(folder, report):
            agrees = abs(reported - recomputed) <= max(TOLERANCE * abs(reported), slack)
            differences += not agrees
            print(f"{folder.name} {what}: reported {reported:.9e}, recomputed {recomputed:.9e}, {'agrees' if agrees else 'DIFFERS'}")
    return 1 if differences else 0


if __name__ == "__main__":
    sys.exit(main())
