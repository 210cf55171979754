"""Prints the values in RecomputedValuesTest, from the papers' equations and in their units. Standard library only."""
from math import cos, gamma, log, log10, pi, radians, sin, sqrt, tan
from statistics import fmean

# The usable tests in Table 1 of Maljaars and Misiek (2021), doi:10.1002/stco.202100009, read as docs/fatigue.md says.
# Wire strength and stress range (MPa), load ratio, million cycles, area loss (%).
TESTS = (
    (1500, 139, 0.64, 2.09, 1), (1500, 150, 0.74, 2, 12), (1500, 152, 0.70, 2.21, 22), (1500, 152, 0.70, 2.09, 20),
    (1500, 152, 0.70, 2.04, 3), (1300, 179, 0.68, 2.1, 26), (1500, 196, 0.64, 2, 16), (1530, 203, 0.06, 2, 5),
    (1300, 207, 0.65, 0.753, 49), (1500, 209, 0.67, 1.61, 100), (1300, 219, 0.51, 2, 22), (1300, 230, 0.62, 0.588, 20),
    (1300, 231, 0.03, 0.98, 100), (1300, 258, 0.07, 1.63, 75), (1300, 272, 0.04, 0.971, 75), (1500, 299, 0.59, 0.498, 53),
    (1500, 150, 0.76, 2, 15), (1500, 150, 0.76, 2, 2), (1500, 150, 0.76, 2, 52), (1500, 150, 0.76, 2, 24),
    (1500, 150, 0.76, 2, 20), (1500, 150, 0.76, 2, 9), (1500, 150, 0.76, 2, 8), (1600, 150, 0.78, 2, 5),
    (1600, 150, 0.78, 2, 33), (1600, 150, 0.78, 2, 18), (1570, 147, 0.77, 2, 2), (1570, 147, 0.77, 2, 0.4),
    (1570, 147, 0.77, 2, 5),
)


def root(rising, low, high):
    for _ in range(60):
        middle = (low + high) / 2
        low, high = (middle, high) if rising(middle) < 0 else (low, middle)
    return low


def student95(freedom):
    scale = gamma((freedom + 1) / 2) / gamma(freedom / 2) / sqrt(freedom * pi)

    def area(t):
        return t * scale * fmean((1 + (t * (i + 0.5) / 500) ** 2 / freedom) ** (-(freedom + 1) / 2) for i in range(500))

    return root(lambda t: area(t) - 0.45, 1, 3)


def gain(ratio, x):
    return (1 - ratio) / (1 - x * ratio) * (1 - x * 0.76) / (1 - 0.76)


def consistent(strength, stress, ratio, loss):
    return max(1, sqrt((1 - (stress / (1 - ratio) / strength) ** 9) / (1 - (1 - loss) ** 9)))


def printed(strength, stress, _, loss):
    return 1 + sqrt(max(0, (1 - loss) ** 9 - (stress / 0.24 / strength) ** 9) / (1 - (1 - loss) ** 9))


def to_five_percent(_strength, _stress, _ratio, loss):
    return sqrt((1 - 0.95**9) / (1 - (1 - loss) ** 9))


def fit(extend, slope=None, x=0.896, share=1):
    """Slope, deviation of log N, and the range at which the lower 95 % prediction bound is two million cycles."""
    xs = [log10(stress / gain(ratio, x)) for _, stress, ratio, _, _ in TESTS]
    ys = [log10(cycles * extend(fu, stress, ratio, share * loss / 100)) for fu, stress, ratio, cycles, loss in TESTS]
    mean_x, mean_y, n = fmean(xs), fmean(ys), len(xs)
    spread = float("inf") if slope else sum((a - mean_x) ** 2 for a in xs)
    freedom = n - 1 if slope else n - 2
    slope = slope or -sum((a - mean_x) * (b - mean_y) for a, b in zip(xs, ys)) / spread
    s = sqrt(sum((b - mean_y + slope * (a - mean_x)) ** 2 for a, b in zip(xs, ys)) / freedom)
    width = student95(freedom) * s
    away = root(lambda a: log10(2) - mean_y + slope * a + width * sqrt(1 + 1 / n + a * a / spread), -1, 1)
    return slope, s, 10 ** (mean_x + away)


def fatigue():
    yield f"{(630 - 200) / (630 - 150):.4f} {145 * 0.4**0.25:.2f} {100 * (gain(0.4, 0.896) - 1):.1f}"
    yield f"{10**-14.56 * 2e6**2.13:.4f} {1 - (1 - 9 * 10**-13.83 * 2e6**2) ** (1 / 9):.3f}"
    for form in (consistent, printed):
        slope, s, category = fit(form)
        best = root(lambda x: fit(form, x=x + 1e-5)[1] - fit(form, x=x - 1e-5)[1], 0.8, 0.96)
        halved = fit(form, share=0.5)
        yield f"{slope:.2f} {s:.3f} {category:.1f} {fit(form, 4)[2]:.1f} {best:.3f} {fit(form, x=best)[0]:.2f}"
        yield f"{halved[2]:.1f} {halved[0]:.2f}"
    slope, s, category = fit(to_five_percent)
    yield f"{category:.1f} {slope:.2f} {s:.3f}"


def socket():
    def tonnes(grade, wire=7, wires=421):
        return grade * wires * pi * wire * wire / 4000

    def wall(steel, axial):
        """A fully plastic tube, with the four constants that were fitted to Table 4."""
        outer = root(lambda k: steel / 13.14 - sqrt(0.75 / log(k) ** 2 + ((axial - 1) / (k * k - 1)) ** 2), 1.01, 3)
        return (outer - 1) / 2

    yield " ".join(f"{tonnes(grade):.1f}" for grade in (160, 167, 173.5))
    for load, grade in ((2610, 167), (2598, 167), (2771, 173.5), (2743, 173.5)):
        yield f"{load / tonnes(160):.3f} {load / tonnes(grade):.3f}"
    for wire, wires, load, grade in (
        (5.04, 91, 304.8, 167), (5.17, 127, 454.0, 168), (5, 169, 548.4, 166), (5, 217, 695, 166),
        (5, 271, 892, 168), (7, 91, 580, 165), (7, 109, 712.7, 171), (7, 109, 723.0, 173),
    ):
        yield f"{100 * load / tonnes(grade, wire, wires):.4g}"
    yield f"{tonnes(160, 5, 169):.1f}"
    yield " ".join(f"{wall(steel, axial):.3f}" for axial in (-1.37, -0.46, 1) for steel in (42, 37, 32))
    yield f"{0.25 + 0.05 * (1 / 35 - 1 / 37) / (1 / 32 - 1 / 37):.3f} {wall(35, -1.37):.3f} {9.3 / 35:.3f}"
    yield " ".join(f"{bulge / tan(radians(7.5)):.1f}" for bulge in (5, 6, 0.2, 0.3))


def conductor():
    for lay in map(radians, (5, 10, 15)):
        yield f"{9 / 4 * cos(lay) * (0.75 * sin(lay) ** 2 + cos(lay) ** 2):.4f}"
    c, s = cos(radians(15)), sin(radians(15))
    yield f"{2.2e7 / 36:.1f} {1e7 / (36 / 2.2 + c**-3):.1f}"
    yield " ".join(f"{100 * (1 - 1 / (1 + 2.2 / (n * n * c**3))):.3f}" for n in range(6, 11))
    yield f"{1 + 9 / 144 * c * c - (1 - 2 * 0.375) * 9 / 72 * s * s * c * c:.5f}"
    # Drake at lay ratios 13 and 11: wires, lay angle, free expansion and radial stiffness of each layer.
    d, layers = 4.442, []
    for n, outside, ratio in ((10, 10.362 + 2 * d, 13), (16, 10.362 + 4 * d, 11)):
        t = pi * (outside - d) / (ratio * outside)
        sine = t / sqrt(1 + t * t)
        layers.append((n, sine, n * d / (6 * t * t), sine**3 * t / n))
    common = sum(b * k for _, _, b, k in layers) / sum(k for _, _, _, k in layers)
    yield f"{sum(6 * 69000 / d * sine**2 * sqrt(1 - sine**2) * (b - common) for _, sine, b, _ in layers) / 26:.3f}"


for paper in (fatigue, socket, conductor):
    print(*paper())
