package org.ropetwin.mechanics.rainflow;

import java.util.Arrays;

/**
 * A streaming four-point rainflow counter. Closed cycles plus the residue as half cycles equal one ASTM E1049 pass.
 *
 * <p>Counts merge: to join two neighbouring stretches, keep the closed cycles of both and feed their two residues, end
 * to end, to a new counter. The residue keeps the stretch's first and last sample for that reason.
 */
public final class Rainflow {
    private static final int BATCH = 2048;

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
        for (; next < to; next += BATCH) {
            int reversals = findReversals(samples, next, Math.min(to, next + BATCH), scratch[0]);
            close(scratch[0], reversals, scratch[1], scratch[2]);
        }
    }

    /** Takes the last sample back off the stack, since it may prove not to be a reversal. Has no branches on data. */
    private int findReversals(double[] samples, int from, int to, double[] reversals) {
        double last = stack[--top];
        long falling = last < stack[top - 1] ? 1 : 0;
        int found = 0;
        for (int i = from; i < to; i++) {
            double sample = samples[i];
            long step = Double.doubleToRawLongBits(sample - last);
            long size = step << 1;
            long turned = ((size | -size) >>> 63) & ((step >>> 63) ^ falling);
            reversals[found] = last;
            found += (int) turned;
            falling ^= turned;
            last = sample;
        }
        reversals[found] = last;
        return found + 1;
    }

    private void close(double[] reversals, int size, double[] from, double[] to) {
        int cycles = 0;
        int height = top;
        double[] open = stack;
        for (int i = 0; i < size; i++) {
            double d = reversals[i];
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
