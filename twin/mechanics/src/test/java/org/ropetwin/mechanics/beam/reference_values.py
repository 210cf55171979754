"""Prints the values in ReferenceValuesTest. Standard library only; it takes half a minute.

A plain solution of the equations in docs/cable-beam.md, in N and mm: the whole rope is meshed, the end is moved, and
each strand is summed on its own. It checks our solver, not the equations or the assumed layout and strand law.
"""
from cmath import exp, rect
from math import ceil, cos, hypot, pi, radians, sin, sqrt, tan
from operator import mul

# Rings of subropes, lay angle, breaking strain, diameter, recovery length, breaking load.
ROPES = {
    "R1-35t": ((3, 8, 13), 12, 0.086, 32, 690, 343.2e3),
    "R2-35t": ((1, 6, 11), 12, 0.073, 32, 870, 343.2e3),
    "R3-35t": ((3, 7), 10, 0.086, 36, 710, 343.2e3),
    "R1-700t": ((3, 8, 13), 12, 0.086, 160, 3230, 6864.6e3),
    "R2-700t": ((1, 6, 11), 12, 0.073, 147, 2950, 6864.6e3),
}
GAUSS = ((0.5 - sqrt(0.15), 5 / 18), (0.5, 8 / 18), (0.5 + sqrt(0.15), 5 / 18))


def dot(a, b):
    return sum(map(mul, a, b))


def root(f, low, high):
    for _ in range(50):
        middle = (low + high) / 2
        low, high = (middle, high) if f(middle) < 0 else (low, middle)
    return low


def law(x):
    """Force and slope, in breaking forces and breaking strains."""
    t = min(1, max(0, x))
    slope = 0.8 + t * (-1.4 + t * (9.3 + t * (-12.4 + t * 4.5)))
    return t * (0.8 + t * (-0.7 + t * (3.1 + t * (-3.1 + t * 0.9)))) + slope * (x - t), slope


def gradients(h, t):
    """u', v'', w'', twist', v', w' from u, v, w, twist, v', w' at an element's two nodes."""
    first = (6 * (t * t - t) / h, 1 - 4 * t + 3 * t * t, 6 * (t - t * t) / h, 3 * t * t - 2 * t)
    second = ((12 * t - 6) / h**2, (6 * t - 4) / h, (6 - 12 * t) / h**2, (6 * t - 2) / h)
    v, w, line = (1, 4, 7, 10), (2, 5, 8, 11), (-1 / h, 1 / h)
    return [list(zip(*row)) for row in (((0, 6), line), (v, second), (w, second), ((3, 9), line), (v, first), (w, first))]


class CutRope:
    def __init__(self, name, damage, diameters):
        rings, angle, self.eb, self.d, self.rl, self.strength = ROPES[name]
        self.damage, self.length = damage, diameters * self.d
        self.c, self.s = cos(radians(angle)), sin(radians(angle))
        total, core = sum(rings), 0.48 * self.d
        self.ds = 2 * core * sqrt(0.8 / total) / (1 + 2 / sqrt(3))
        helix = self.ds / sqrt(3)
        self.k, self.kappa = tan(radians(angle)) / helix, self.s**2 / helix
        self.tb = self.strength / (3 * total * self.c)
        self.at, turns, inside = [], [], 0
        for count in rings:
            radius = 0 if count == 1 else core * (sqrt(inside / total) + sqrt((inside + count) / total)) / 2
            for j in range(count):
                for turn in (pi / 3, -pi / 3, pi):
                    turns.append(2 * pi * j / count + turn)
                    self.at.append(rect(radius, 2 * pi * j / count) + rect(helix, turns[-1]))
            inside += count
        self.cut, left = [0] * len(self.at), damage * len(self.at)
        for j in (0, 1, -1, 2, -2, 3):
            for strand in (0, 1):
                share = min(1, left)
                self.cut[3 * (total - rings[-1] + j % rings[-1]) + strand] = share
                left -= share
        self.push = sum(rect(share, turn) for share, turn in zip(self.cut, turns))
        self.centroid = sum((1 - share) * at for share, at in zip(self.cut, self.at)) / (len(self.at) * (1 - damage))
        reach = min(self.rl, self.length / 2)
        count = ceil(8 * reach * self.k / (2 * pi))
        half, step = [reach * i / count for i in range(count + 1)], 2 * reach / count
        while half[-1] < self.length / 2:
            half.append(half[-1] + step if half[-1] + 2 * step < self.length / 2 else self.length / 2)
            step *= 2
        self.x = [-x for x in half[:0:-1]] + half
        self.u = [0.0] * (6 * len(self.x))
        self.u[::6] = [1e-3 * (x + self.length / 2) for x in self.x]

    def section(self, fade, e):
        """Forces, tangent, mean strand force and the strains of the strands that are not cut through."""
        c, rows, pulls, slopes, live, area = self.c, [], [], [], [], 0
        for at, cut in zip(self.at, self.cut):
            y, z, arm = at.real, at.imag, abs(at) * self.s / c
            p, q = e[4] - z * e[3], e[5] + y * e[3]
            strain = c * c * (e[0] - y * e[1] - z * e[2] + (p * p + q * q) / 2 + arm * e[3])
            force, slope = law(strain / self.eb)
            share = 1 - cut * fade
            area += share
            rows.append((1, -y, -z, arm - z * p + y * q, p, q))
            pulls.append(share * self.tb * force * c)
            slopes.append(share * self.tb * slope / self.eb * c**3)
            if cut < 1:
                live.append(strain)
        columns = list(zip(*rows))
        forces = [dot(pulls, column) for column in columns]
        weighted = [list(map(mul, slopes, column)) for column in columns]
        tangent = [[dot(row, column) for column in columns] for row in weighted]
        tangent[3][3] += dot(pulls, (abs(at) ** 2 for at in self.at))
        own = area * c * self.tb / self.eb * self.ds**2 / 16
        for slope, coupling in ((4, forces[2]), (5, -forces[1])):
            tangent[slope][slope] += forces[0]
            tangent[3][slope] += coupling
            tangent[slope][3] += coupling
        for bend in (1, 2):
            tangent[bend][bend] += own
            forces[bend] += own * e[bend]
        return forces, tangent, forces[0] / c / area, live

    def assemble(self):
        residual, matrix = [0.0] * len(self.u), [[0.0] * 12 for _ in self.u]
        self.worst, self.line_load = [0], 0
        for n, (start, end) in enumerate(zip(self.x, self.x[1:])):
            h, points = end - start, []
            for t, weight in GAUSS:
                b, fade = gradients(h, t), max(0, 1 - abs(start + t * h) / self.rl)
                e = [sum(value * self.u[6 * n + i] for i, value in row) for row in b]
                points.append((start + t * h, weight, b, fade, *self.section(fade, e)))
            mean = sum(point[1] * point[6] for point in points)
            for x, weight, b, fade, forces, tangent, _, live in points:
                load = self.kappa * mean * fade * self.push * exp(1j * self.k * x)
                forces[1] += load.real / self.k**2
                forces[2] += load.imag / self.k**2
                self.line_load = max(self.line_load, abs(load))
                self.worst = max(self.worst, live, key=max)
                for row, force, stiffness in zip(b, forces, tangent):
                    for i, left in row:
                        residual[6 * n + i] += weight * h * left * force
                        for other, entry in zip(b, stiffness):
                            for j, right in other:
                                if j >= i:
                                    matrix[6 * n + i][j - i] += weight * h * left * entry * right
        return residual, matrix

    def pull(self, strain):
        """Newton's method with both ends clamped, on the upper band of the symmetric matrix."""
        scale = strain * self.length / self.u[-6]
        self.u[::6] = [scale * u for u in self.u[::6]]
        last = len(self.u) - 6
        for _ in range(40):
            residual, band = self.assemble()
            self.load = residual[last]
            if max(map(abs, residual[6:last])) < 1e-6 * self.strength:
                return self
            for i in range(6, last):
                for j in range(1, min(12, last - i)):
                    factor = band[i][j] / band[i][0]
                    residual[i + j] -= factor * residual[i]
                    for k in range(j, 12):
                        band[i + j][k - j] -= factor * band[i][k]
            step = [0.0] * (last + 12)
            for i in reversed(range(6, last)):
                step[i] = (residual[i] - dot(band[i][1:], step[i + 1 : i + 12])) / band[i][0]
                self.u[i] -= step[i]
        raise ArithmeticError("no equilibrium")

    def failure_strain(self):
        strain = 0.9 * self.eb
        while abs(max(self.pull(strain).worst) / self.eb - 1) > 1e-5:
            strain *= (self.eb / max(self.worst)) ** 0.9
        return strain

    def deflection_percent(self):
        return 100 * max(map(hypot, self.u[1::6], self.u[2::6])) / self.d

    def localised(self, strain):
        """SLM: strain at the cut over that of the rope, with no bending."""

        def stretch(load, fade):
            return root(lambda x: law(x)[0] * (1 - self.damage * fade) - load, 0, 2) * self.eb / self.c**2

        def mean(load):
            reach = min(self.rl, self.length / 2)
            near = sum(stretch(load, 1 - reach * (i + 0.5) / 100 / self.rl) for i in range(100)) / 100
            return (2 * reach * near + (self.length - 2 * reach) * stretch(load, 0)) / self.length

        return stretch(root(lambda load: mean(load) - strain, 0, 2), 1) / strain

    def lopsided(self):
        """ADDM: strength over intact, with the cut section all along the rope."""
        arms = [(1 - cut, abs(at - self.centroid)) for cut, at in zip(self.cut, self.at) if cut < 1]
        inertia, far = sum(share * arm**2 for share, arm in arms) / 2, max(arm for _, arm in arms)

        def excess(x):
            force, slope = law(x)
            stiffness = self.tb * slope / self.eb * self.c**3 * inertia * self.k**2
            bending = self.kappa * self.tb * force * abs(self.push) / (stiffness + self.strength * (1 - self.damage) * force)
            return x - 1 + self.c**2 * far * bending / self.eb

        return (1 - self.damage) * law(root(excess, 0.5, 1))[0]


for name, diameters, strain in (
    ("R1-35t", 1000, 0.075),
    ("R2-35t", 1000, 0.060),
    ("R3-35t", 1000, 0.075),
    ("R1-700t", 40, 0.075),
    ("R2-700t", 40, 0.069),
):
    rope = CutRope(name, 0.1, diameters).pull(strain)
    high, low = max(rope.worst), min(rope.worst)
    print(f"{name}, {diameters}, {strain}, {high:.4f}, {high / low:.3f}, {rope.localised(strain):.3f}")
for name in ("R1-35t", "R2-35t", "R3-35t"):
    rope = CutRope(name, 0.1, 290)
    rope.failure_strain()
    print(f"{name}, {rope.load / rope.strength:.3f}, {4 * abs(rope.centroid) / rope.d:.3f}")
for name, damage, diameters, strains in (("R1-35t", 0.1, 290, (0.026, 0.078)), ("R2-700t", 0.2, 40, (0.021, 0.062))):
    rope = CutRope(name, damage, diameters)
    failure = rope.failure_strain()
    shapes = ", ".join(f"{strain}, {rope.pull(strain).deflection_percent():.1f}" for strain in strains)
    print(f"{name}, {damage}, {diameters}, {failure:.4f}, {shapes}, {rope.line_load:.0f}")
print(f"ADDM_RATIO = {CutRope('R1-35t', 0.1, 290).lopsided():.3f}")
