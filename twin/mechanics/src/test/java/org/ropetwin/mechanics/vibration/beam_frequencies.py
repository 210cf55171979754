"""Prints the frequencies in StayForceTest. Standard library only; SI units.

They are eigenvalues of Hermite beam elements under tension, found by counting negative pivots. Sag is Irvine's: the
stretch of a shallow parabola adds one spring that acts on the integral of the deflection.
"""
from math import cos, pi, radians

ELEMENTS = 300


def frequencies(length, mass, tension, bending, clamped, axial=0, degrees=0):
    h, size = length / ELEMENTS, 2 * ELEMENTS + 2
    # Each node has a deflection, and a slope times h.
    curve = ((12, 6, -12, 6), (6, 4, -6, 2), (-12, -6, 12, -6), (6, 2, -6, 4))
    pull = ((36, 3, -36, 3), (3, 4, -3, -1), (-36, -3, 36, -3), (3, -1, -3, 4))
    inertia = ((156, 22, 54, -13), (22, 4, 13, -3), (54, 13, 156, -22), (-13, -3, -22, 4))
    held = {0, 1, size - 2, size - 1} if clamped else {0, size - 2}
    stiffness, masses = ([[0.0] * 4 for _ in range(size + 3)] for _ in range(2))
    integral = [0.0] * (size + 3)
    for first in range(0, size - 2, 2):
        for i in range(4):
            if first + i not in held:
                integral[first + i] += h * (1 / 2, 1 / 12, 1 / 2, -1 / 12)[i]
                for j in range(i, 4):
                    if first + j not in held:
                        stiffness[first + i][j - i] += bending * curve[i][j] / h**3 + tension * pull[i][j] / (30 * h)
                        masses[first + i][j - i] += mass * h * inertia[i][j] / 420
    curvature = mass * 9.80665 * cos(radians(degrees)) / tension
    spring = axial * curvature**2 / (length * (1 + (curvature * length) ** 2 / 8))

    def modes_below(hertz):
        square = (2 * pi * hertz) ** 2
        band = [[k - square * m for k, m in zip(*rows)] for rows in zip(stiffness, masses)]
        load, count, compliance = integral[:], 0, 0
        for i in range(size):
            if i not in held:
                row = band[i]
                count += row[0] < 0
                compliance += load[i] ** 2 / row[0]
                for j in (1, 2, 3):
                    load[i + j] -= row[j] / row[0] * load[i]
                    for k in range(j, 4):
                        band[i + j][k - j] -= row[j] / row[0] * row[k]
        return count - (1 + spring * compliance < 0)

    for mode in range(1, 8):
        low, high = 0, 100
        while high - low > 1e-7:
            middle = (low + high) / 2
            low, high = (middle, high) if modes_below(middle) < mode else (low, middle)
        yield low


cases = [(30, 40, 2e5 * slenderness**2 / 900, 2e5, True) for slenderness in (10, 20, 50, 100, 200)]
cases += [(100, 60, 7e5, 5e5, clamped, 1.2e9, 20) for clamped in (True, False)]
for case in cases:
    print(", ".join(str(round(hertz, 5)) for hertz in frequencies(*case)))
