package org.ropetwin.core.chain;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.codec.ByteReader;
import org.ropetwin.core.codec.ByteWriter;
import org.ropetwin.core.codec.Values;
import org.ropetwin.core.fold.Sum;
import org.ropetwin.mechanics.chain.MeanLoadCurve;
import org.ropetwin.mechanics.rainflow.Cycles;
import org.ropetwin.mechanics.rainflow.Rainflow;

/** The damage of a stretch of one channel on the mean-load curve, at grade 1: that of its closed cycles, and its residue. */
final class MeanLoadCount implements Sum<MeanLoadCount> {
    private static final int SUMS = 3;

    /** How one segment's cycles are summed; with no curve, not at all. */
    record Summing(@Nullable MeanLoadCurve curve, double ignoreBelowN) {
        static final Summing NONE = new Summing(null, 0);
    }

    /** {@code below} and {@code above} are the parts of it from cycles whose mean lies outside the tests. */
    record Summed(double damage, double below, double above) {
        static final Summed NONE = new Summed(0, 0, 0);
    }

    private final List<Summing> segments;
    private final double[] sums;
    private final Rainflow rainflow;

    MeanLoadCount(List<Summing> segments) {
        this.segments = segments;
        sums = new double[SUMS * segments.size()];
        rainflow = new Rainflow((from, to, size, count) -> {
            for (int segment = 0; segment < segments.size(); segment++) {
                sum(segments.get(segment), sums, SUMS * segment).accept(from, to, size, count);
            }
        });
    }

    private static Cycles sum(Summing how, double[] into, int at) {
        MeanLoadCurve curve = how.curve();
        return (from, to, size, count) -> {
            for (int i = 0; curve != null && i < size; i++) {
                double rangeN = Math.abs(to[i] - from[i]);
                double meanN = (from[i] + to[i]) / 2;
                double damage = rangeN < how.ignoreBelowN() ? 0 : count * curve.damageWhenNew(rangeN, meanN);
                into[at] += damage;
                into[at + 1] += meanN < MeanLoadCurve.LOWEST_TESTED * curve.breakingLoadN() ? damage : 0;
                into[at + 2] += meanN > MeanLoadCurve.HIGHEST_TESTED * curve.breakingLoadN() ? damage : 0;
            }
        };
    }

    /** With the residue as half cycles. {@code segment} is its place among those that the channel governs. */
    Summed total(int segment) {
        double[] all = Arrays.copyOfRange(sums, SUMS * segment, SUMS * (segment + 1));
        Rainflow.halfCycles(rainflow.residue(), sum(segments.get(segment), all, 0));
        return new Summed(all[0], all[1], all[2]);
    }

    @Override
    public void add(long[] times, double[] values, int size) {
        rainflow.add(values, 0, size);
    }

    @Override
    public void join(MeanLoadCount later) {
        join(later.sums, later.rainflow.residue());
    }

    private void join(double[] closed, double[] residue) {
        // The lengths differ only while a changed definition is being counted again.
        for (int i = 0; i < Math.min(sums.length, closed.length); i++) {
            sums[i] += closed[i];
        }
        rainflow.add(residue);
    }

    @Override
    public void write(ByteWriter out) {
        double[] residue = rainflow.residue();
        Values.writePlain(out.reals(sums).number(residue.length), residue);
    }

    static MeanLoadCount read(ByteReader in, List<Summing> segments) {
        MeanLoadCount count = new MeanLoadCount(segments);
        count.join(in.reals(), Values.read(in, in.count()));
        return count;
    }
}
