package org.ropetwin.core.cases;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.ropetwin.core.cases.LoadCycles.Cycle;
import org.ropetwin.mechanics.rainflow.Cycles;

/**
 * Gathers any number of cycles in bounded memory, and stands a few in for them that do nearly the same damage on any curve.
 *
 * <p>The plane of log range and mean is cut into cells, finest where a curve of some slope would feel it most. Three cycles then stand for each cell. They have its
 * centre and covariance, with each cycle weighted by count × range³. So a slope of 3 is exact, and on any other smooth curve the error is of the third order in the
 * size of the cells.
 */
public final class CycleCondenser implements Cycles {
    private static final int MOST_HELD = 400_000;
    private static final int KEPT_WHEN_FULL = 60_000;
    private static final int PER_CELL = 3;

    /** From the flattest to the steepest that a curve may have. */
    private static final double[] SLOPES = {1, 3, 5, 8, 14, 30};

    /** How fast ln damage can grow with the mean, per peak load. Chain's mean-load curve, the steepest, has 11.7 per breaking load. */
    private static final double MEAN_GROWTH = 12;

    /** Ranges are cut at least this finely against means, since a knee or ignore-below acts on the range at any slope. */
    private static final double LEAST_RANGE_GROWTH = 12;

    private List<Cycle> held = new ArrayList<>();

    @Override
    public void accept(double[] from, double[] to, int size, double count) {
        for (int i = 0; i < size; i++) {
            add(new Cycle(Math.abs(to[i] - from[i]), from[i] / 2 + to[i] / 2, count));
        }
    }

    void add(Cycle cycle) {
        // What is smaller is the round-off of a steady load.
        if (cycle.rangeN() > 1e-9 && cycle.count() > 0) {
            held.add(cycle);
        }
        if (held.size() > MOST_HELD) {
            held = new ArrayList<>(condensed(KEPT_WHEN_FULL).list());
        }
    }

    /** All of them, unless there were some hundred thousand. */
    public LoadCycles cycles() {
        return new LoadCycles(held);
    }

    LoadCycles condensed(int most) {
        return condensed(cycles(), most);
    }

    /** At most so many cycles, which is at least three. */
    static LoadCycles condensed(LoadCycles cycles, int most) {
        if (cycles.list().size() <= most) {
            return cycles;
        }
        double peakN = cycles.peakN();
        Cell whole = new Cell(points(cycles.list(), peakN));
        PriorityQueue<Cell> open = new PriorityQueue<>(Comparator.comparingDouble(cell -> -cell.error));
        List<Cycle> standIns = new ArrayList<>();
        open.add(whole);
        for (int needed = PER_CELL; !open.isEmpty() && needed + PER_CELL <= most; ) {
            Cell worst = open.remove();
            List<Cell> halves = worst.error > 0 ? worst.halves() : List.of();
            if (halves.isEmpty()) {
                standIns.addAll(worst.standIns(peakN));
            } else {
                open.addAll(halves);
                needed += halves.get(0).needs() + halves.get(1).needs() - worst.needs();
            }
        }
        open.forEach(cell -> standIns.addAll(cell.standIns(peakN)));
        return new LoadCycles(standIns);
    }

    /** {@code x} is ln range and {@code y} the mean, both over the peak load. {@code shares} are of the whole damage at each slope. */
    private record Point(Cycle cycle, double x, double y, double weight, double[] shares) {}

    private static List<Point> points(List<Cycle> cycles, double peakN) {
        double largest =
                Math.log(cycles.stream().mapToDouble(Cycle::rangeN).max().orElseThrow() / peakN);
        double[] totals = new double[SLOPES.length];
        List<Point> points = new ArrayList<>(cycles.size());
        for (Cycle cycle : cycles) {
            double x = Math.log(cycle.rangeN() / peakN);
            double[] shares = new double[SLOPES.length];
            for (int i = 0; i < shares.length; i++) {
                shares[i] = cycle.count() * Math.exp(SLOPES[i] * (x - largest));
                totals[i] += shares[i];
            }
            points.add(new Point(cycle, x, cycle.meanN() / peakN, cycle.count() * Math.exp(3 * x), shares));
        }
        for (Point point : points) {
            for (int i = 0; i < totals.length; i++) {
                point.shares[i] /= totals[i];
            }
        }
        return points;
    }

    private static final class Cell {
        private final List<Point> points;
        private final double weight;
        private final double x;
        private final double y;
        private final double xx;
        private final double xy;
        private final double yy;

        /** How much of the damage may be lost or gained here, to a factor that all cells share. */
        private final double error;

        private final boolean cutsRange;

        Cell(List<Point> points) {
            this.points = points;
            // About the first point, so that equal cycles have no spread at all.
            Point first = points.get(0);
            double[] sums = new double[6];
            double[] shares = new double[SLOPES.length];
            double lowest = first.x;
            for (Point point : points) {
                double dx = point.x - first.x;
                double dy = point.y - first.y;
                sums[0] += point.weight;
                sums[1] += point.weight * dx;
                sums[2] += point.weight * dy;
                sums[3] += point.weight * dx * dx;
                sums[4] += point.weight * dx * dy;
                sums[5] += point.weight * dy * dy;
                lowest = Math.min(lowest, point.x);
                for (int i = 0; i < shares.length; i++) {
                    shares[i] += point.shares[i];
                }
            }
            weight = sums[0];
            double dx = sums[1] / weight;
            double dy = sums[2] / weight;
            x = first.x + dx;
            y = first.y + dy;
            xx = Math.max(0, sums[3] / weight - dx * dx);
            xy = sums[4] / weight - dx * dy;
            yy = Math.max(0, sums[5] / weight - dy * dy);
            // Small cycles weigh next to nothing, so the variance alone would hide them.
            double width = Math.max(Math.sqrt(xx), (x - lowest) / 4);
            double alongMean = MEAN_GROWTH * Math.sqrt(yy);
            double worst = 0;
            boolean byRange = true;
            for (int i = 0; i < shares.length && points.size() > PER_CELL; i++) {
                double alongRange = Math.max(LEAST_RANGE_GROWTH, SLOPES[i] - 3) * width;
                double here = shares[i] * (alongRange * alongRange + alongMean * alongMean);
                if (here > worst) {
                    worst = here;
                    byRange = alongRange >= alongMean;
                }
            }
            error = worst;
            cutsRange = byRange;
        }

        int needs() {
            return Math.min(PER_CELL, points.size());
        }

        /** Empty if it cannot be cut. */
        List<Cell> halves() {
            List<Point> below = new ArrayList<>();
            List<Point> above = new ArrayList<>();
            double cut = cutsRange ? x - Math.sqrt(xx) / 4 : y;
            for (Point point : points) {
                ((cutsRange ? point.x : point.y) < cut ? below : above).add(point);
            }
            return below.isEmpty() || above.isEmpty() ? List.of() : List.of(new Cell(below), new Cell(above));
        }

        /** The corners of an equilateral triangle, stretched by the Cholesky factor of the covariance. */
        List<Cycle> standIns(double peakN) {
            if (points.size() <= PER_CELL) {
                return points.stream().map(Point::cycle).toList();
            }
            double spreadX = Math.sqrt(xx);
            double lean = spreadX > 0 ? xy / spreadX : 0;
            double spreadY = Math.sqrt(Math.max(0, yy - lean * lean));
            List<Cycle> corners = new ArrayList<>();
            for (int i = 0; i < PER_CELL; i++) {
                double u = Math.sqrt(2) * Math.sin(2 * Math.PI * i / PER_CELL);
                double v = Math.sqrt(2) * Math.cos(2 * Math.PI * i / PER_CELL);
                double at = x + spreadX * u;
                corners.add(new Cycle(
                        peakN * Math.exp(at),
                        peakN * (y + lean * u + spreadY * v),
                        weight / PER_CELL / Math.exp(3 * at)));
            }
            return corners;
        }
    }
}
