"""Prints the recovery lengths in RopeTest, from Eq 11 to 14 of Beltrán and Bravo. Standard library only; N and mm."""
from math import cos, log, pi, radians, sin, sqrt

FRICTION = 0.1

for name, rings, degrees, d, strength in (
    ("R1-35t", (3, 8, 13), 12, 32, 343.2e3),
    ("R2-35t", (1, 6, 11), 12, 32, 343.2e3),
    ("R3-35t", (3, 7), 10, 36, 343.2e3),
    ("R1-700t", (3, 8, 13), 12, 160, 6864.6e3),
    ("R2-700t", (1, 6, 11), 12, 147, 6864.6e3),
    ("R3-700t", (3, 7), 10, 166, 6864.6e3),
):
    lay = radians(degrees)
    subrope = 0.96 * d * sqrt(0.8 / sum(rings))
    curvature = sin(lay) ** 2 * sqrt(3) * (1 + 2 / sqrt(3)) / subrope
    strand_force = strength / (3 * sum(rings) * cos(lay))
    # Contact force on a strand for each N/mm of the jacket's stress times its thickness.
    contact = 4 * cos(lay) / 3 * 2 * rings[1] / rings[-1] * subrope / d
    nominal_stress = 4 * strength / (pi * d * d) * 0.02 * d
    one_percent = 0.01 * strength / (pi * d)
    estimate = strand_force / (FRICTION * contact * nominal_stress)
    jacket = log(1 + curvature * strand_force / (contact * one_percent)) / (FRICTION * curvature)
    print(f"{name}, {estimate:.0f}, {jacket:.0f}")
