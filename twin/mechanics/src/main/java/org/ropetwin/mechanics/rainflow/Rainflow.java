package org.ropetwin.mechanics.rainflow;

import java.util.Arrays;

/**
 * A streaming four-point rainflow counter. Closed cycles plus the residue as half cycles equal one ASTM E1049 pass.
 *
 * <p>Counts merge: to join two neighbouring stretches, keep the closed cycles of both and feed their two residues, end
 * to end, to a new counter. The residue keeps the stretch's first and last sample for that reason.
 */
public final class Rainflow {
    private static final int BATCH = 1024;
    private static final int WORTH_A_SWEEP = 32;

    /** Shared by the counters of a thread, so that an idle counter holds only its residue. */
    private static final ThreadLocal<double[][]> SCRATCH = ThreadLocal.withInitial(() -> new double[3][BATCH + 1]);

    private final Cycles closed;
    private double[] stack = new double[32];
    private int top;

    /** {@code closed} must not itself count with another {@code Rainflow}. */
    public Rainflow(Cycles closed) {
        this.closed = closed;
    }

    public void add(double... samples) {
        add(samples, 0, samples.length);
    }

    /** Counts {@code samples[from, to)}, which must all be finite. */
    public void add(double[] samples, int from, int to) {
        int next = from;
        for (; top < 2 && next < to; next++) {
            if (top == 0 || samples[next] != stack[0]) {
                stack[top++] = samples[next];
            }
        }
        double[][] scratch = SCRATCH.get();
        double[] reversals = scratch[0];
        while (next < to) {
            // The last sample comes back off the stack, since it may prove not to be a reversal.
            double last = stack[--top];
            double step = last - stack[top - 1];
            int found = 0;
            while (next < to && found <= BATCH / 2) {
                int end = next + Math.min(to - next, BATCH - found);
                found = findReversals(samples, next, end, last, step, reversals, found);
                step = samples[end - 1] - (end - next > 1 ? samples[end - 2] : last);
                last = samples[end - 1];
                next = end;
            }
            reversals[found++] = last;
            while (found > WORTH_A_SWEEP) {
                int before = found;
                found = sweep(reversals, found, scratch[1], scratch[2]);
                if (found > before - before / 8) {
                    break;
                }
            }
            close(reversals, found, scratch[1], scratch[2]);
        }
    }

    /**
     * Appends each sample at which the step changes sign, with no branch on the data. A plateau counts as rising, so one
     * within a fall gives two equal reversals, which cancel later.
     */
    private static int findReversals(
            double[] samples, int from, int to, double previous, double previousStep, double[] reversals, int size) {
        double last = previous;
        long lastStep = Double.doubleToRawLongBits(previousStep);
        int found = size;
        for (int i = from; i < to; i++) {
            double sample = samples[i];
            long step = Double.doubleToRawLongBits(sample - last);
            reversals[found] = last;
            found += (int) ((step ^ lastStep) >>> 63);
            lastStep = step;
            last = sample;
        }
        return found;
    }

    /**
     * Takes out every range that its neighbours enclose, and returns how many reversals are left. The order in which
     * cycles close does not matter, and this has none of the unpredictable branches that make the stack slow.
     */
    private int sweep(double[] reversals, int size, double[] from, double[] to) {
        double b = reversals[1];
        double c = reversals[2];
        long before = range(reversals[0], b);
        long inner = range(b, c);
        int kept = 1;
        int cycles = 0;
        int justClosed = 0;
        for (int i = 3; i < size; i++) {
            double d = reversals[i];
            long after = range(c, d);
            int closes = (int) (((inner - after) & ~(before - inner)) >>> 63);
            from[cycles] = b;
            to[cycles] = c;
            cycles += closes & (int) (-inner >>> 63);
            reversals[kept] = b;
            kept += 1 - (closes | justClosed);
            justClosed = closes;
            before = inner;
            inner = after;
            b = c;
            c = d;
        }
        reversals[kept] = b;
        kept += 1 - justClosed;
        reversals[kept] = c;
        if (cycles > 0) {
            closed.accept(from, to, cycles, 1);
        }
        return kept + 1;
    }

    /** As bits, which are ordered as the ranges are. */
    private static long range(double one, double other) {
        return Double.doubleToRawLongBits(one - other) & Long.MAX_VALUE;
    }

    private void close(double[] reversals, int size, double[] from, double[] to) {
        int cycles = 0;
        int height = top;
        double[] open = stack;
        for (int i = 0; i < size; i++) {
            double d = reversals[i];
            if (d == open[height - 1]) {
                // The far end of a plateau: neither end is a reversal, but the last sample always stays.
                height -= i < size - 1 ? 1 : 0;
                continue;
            }
            while (height >= 3) {
                double b = open[height - 2];
                double c = open[height - 1];
                double inner = Math.abs(b - c);
                if (inner > Math.abs(c - d) || inner > Math.abs(open[height - 3] - b)) {
                    break;
                }
                from[cycles] = b;
                to[cycles] = c;
                height -= 2;
                if (++cycles == BATCH) {
                    closed.accept(from, to, cycles, 1);
                    cycles = 0;
                }
            }
            if (height == open.length) {
                open = Arrays.copyOf(open, 2 * height);
            }
            open[height++] = d;
        }
        stack = open;
        top = height;
        if (cycles > 0) {
            closed.accept(from, to, cycles, 1);
        }
    }

    /** The reversals that have closed no cycle yet, from the first sample to the last. */
    public double[] residue() {
        return Arrays.copyOf(stack, top);
    }

    /** Counts a residue as half cycles. */
    public static void halfCycles(double[] residue, Cycles cycles) {
        if (residue.length > 1) {
            cycles.accept(residue, Arrays.copyOfRange(residue, 1, residue.length), residue.length - 1, 0.5);
        }
    }
}
