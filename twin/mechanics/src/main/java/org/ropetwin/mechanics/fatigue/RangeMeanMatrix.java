package org.ropetwin.mechanics.fatigue;

import org.ropetwin.mechanics.BadInputException;
import org.ropetwin.mechanics.rainflow.Cycles;

/**
 * Cycles binned by range and mean, for display only, in one pass and fixed memory. Bin widths are powers of two and
 * double when a cycle falls outside, so each cycle ends in the bin that it would have had from the start.
 */
public final class RangeMeanMatrix implements Cycles {
    /** {@code counts[r][m]} holds ranges from {@code rangeEdges[r]} and means from {@code meanEdges[m]}, up to the next. */
    public record Table(double[] rangeEdges, double[] meanEdges, double[][] counts) {}

    private final int bins;
    private final Axis ranges = new Axis();
    private final Axis means = new Axis();
    private double[][] counts;
    private boolean empty = true;

    /** At most {@code bins} bins each way. */
    public RangeMeanMatrix(int bins) {
        if (bins < 2 || bins > 1024) {
            throw new BadInputException("the number of bins must be from 2 to 1024, but is " + bins);
        }
        this.bins = bins;
        counts = new double[bins][bins];
    }

    @Override
    public void accept(double[] from, double[] to, int size, double count) {
        for (int i = 0; i < size; i++) {
            double range = Math.abs(to[i] - from[i]);
            double mean = from[i] / 2 + to[i] / 2;
            if (!Double.isFinite(range)) {
                throw new BadInputException("a cycle from " + from[i] + " to " + to[i] + " is too large to bin");
            }
            if (empty) {
                ranges.start(0, range);
                means.start(mean, Math.max(range, Math.abs(mean)));
                empty = false;
            }
            if (!ranges.holds(range) || !means.holds(mean)) {
                widen(range, mean);
            }
            counts[ranges.place(range)][means.place(mean)] += count;
        }
    }

    private void widen(double range, double mean) {
        double[] oldRanges = ranges.edges();
        double[] oldMeans = means.edges();
        ranges.include(range);
        means.include(mean);
        double[][] moved = new double[bins][bins];
        for (int r = 0; r < oldRanges.length - 1; r++) {
            for (int m = 0; m < oldMeans.length - 1; m++) {
                moved[ranges.place(oldRanges[r])][means.place(oldMeans[m])] += counts[r][m];
            }
        }
        counts = moved;
    }

    /** The bins in use; none before the first cycle. */
    public Table table() {
        if (empty) {
            return new Table(new double[0], new double[0], new double[0][]);
        }
        double[][] used = new double[ranges.used][means.used];
        for (int r = 0; r < used.length; r++) {
            System.arraycopy(counts[r], 0, used[r], 0, means.used);
        }
        return new Table(ranges.edges(), means.edges(), used);
    }

    private final class Axis {
        private double width;
        private double first;
        private int used = 1;

        void start(double value, double size) {
            width = Math.scalb(1.0, Math.max(-1000, Math.getExponent(size) - 20));
            first = Math.floor(value / width);
        }

        boolean holds(double value) {
            double bin = Math.floor(value / width) - first;
            return bin >= 0 && bin < used;
        }

        int place(double value) {
            return (int) (Math.floor(value / width) - first);
        }

        void include(double value) {
            double low = Math.min(value, first * width);
            double high = Math.max(value, (first + used - 1) * width);
            while (!(Math.floor(high / width) - Math.floor(low / width) < bins)) {
                width *= 2;
            }
            first = Math.floor(low / width);
            used = place(high) + 1;
        }

        double[] edges() {
            double[] edges = new double[used + 1];
            for (int i = 0; i <= used; i++) {
                edges[i] = (first + i) * width;
            }
            return edges;
        }
    }
}
