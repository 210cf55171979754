package org.ropetwin.core.fatigue;

import java.util.ArrayList;
import java.util.List;
import org.ropetwin.core.codec.ByteReader;
import org.ropetwin.core.codec.ByteWriter;
import org.ropetwin.core.view.Answers;

/** Cycles binned for display: four bins of range to each doubling, by equal bins of mean. No figure is made from it. */
public final class CycleBins {
    private static final int RANGE_SHIFT = 50;
    private static final int MEANS = 512;
    private static final int LOWEST_MEAN = -20;

    /** Ranges under this many bins of mean share the first bin of range. */
    private static final double SMALLEST = 1.0 / 64;

    private static final int RANGES = 64;
    private static final long FIRST_RANGE = Double.doubleToRawLongBits(SMALLEST) >>> RANGE_SHIFT;

    private final double meanBin;

    /** Half cycles by mean, then range. A row is made when it is first needed. */
    private final long[][] halves = new long[MEANS][];

    CycleBins(double meanBin) {
        this.meanBin = meanBin;
    }

    double meanBin() {
        return meanBin;
    }

    void add(double[] from, double[] to, int size, double count) {
        double perBin = 1 / meanBin;
        long weight = Math.round(2 * count);
        for (int i = 0; i < size; i++) {
            long range = (Double.doubleToRawLongBits(Math.abs(to[i] - from[i]) * perBin) >>> RANGE_SHIFT) - FIRST_RANGE;
            int mean = (int) ((from[i] + to[i]) * 0.5 * perBin - LOWEST_MEAN);
            row(Math.max(0, Math.min(MEANS - 1, mean)))[Math.max(0, Math.min(RANGES - 1, (int) range))] += weight;
        }
    }

    private long[] row(int mean) {
        if (halves[mean] == null) {
            halves[mean] = new long[RANGES];
        }
        return halves[mean];
    }

    void add(byte[] encoded) {
        ByteReader in = new ByteReader(encoded);
        for (int cell = in.count() - 1, step = cell + 1; step > 0; step = in.count(), cell += step) {
            row(cell / RANGES)[cell % RANGES] += in.number();
        }
    }

    byte[] encode() {
        ByteWriter out = new ByteWriter();
        int previous = -1;
        for (int mean = 0; mean < MEANS; mean++) {
            for (int range = 0; halves[mean] != null && range < RANGES; range++) {
                if (halves[mean][range] > 0) {
                    out.number(mean * RANGES + range - previous).number(halves[mean][range]);
                    previous = mean * RANGES + range;
                }
            }
        }
        return out.number(0).toArray();
    }

    public List<Answers.CycleMatrix.Cell> cells() {
        List<Answers.CycleMatrix.Cell> cells = new ArrayList<>();
        for (int mean = 0; mean < MEANS; mean++) {
            for (int range = 0; halves[mean] != null && range < RANGES; range++) {
                if (halves[mean][range] > 0) {
                    cells.add(new Answers.CycleMatrix.Cell(
                            range == 0 ? 0 : edge(range),
                            edge(range + 1),
                            (mean + LOWEST_MEAN) * meanBin,
                            (mean + LOWEST_MEAN + 1) * meanBin,
                            halves[mean][range] / 2.0));
                }
            }
        }
        return cells;
    }

    private double edge(int range) {
        return Double.longBitsToDouble((FIRST_RANGE + range) << RANGE_SHIFT) * meanBin;
    }
}
