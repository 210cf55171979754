package org.ropetwin.core.fatigue;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.codec.ByteReader;
import org.ropetwin.core.codec.ByteWriter;
import org.ropetwin.core.codec.Values;
import org.ropetwin.core.view.Answers;
import org.ropetwin.mechanics.fatigue.MinerRule;
import org.ropetwin.mechanics.rainflow.Rainflow;

/** The rainflow count of a stretch of signal: its closed cycles, summed, and its residue. Neighbouring counts join. */
public final class CycleCount {
    private static final byte[] NO_BINS = {0};

    private final List<MinerRule> rules;
    private final Rainflow rainflow = new Rainflow(this::close);
    private final @Nullable CycleBins bins;
    private final double[] sums;
    private byte[] storedBins = NO_BINS;
    private double cycles;
    private double maxRange;

    /** The whole stretch, with its residue as half cycles. {@code beyond} is the damage that the curve does not cover. */
    public record Total(double cycles, double maxRange, double damage, double factoredDamage, double beyond) {
        public static final Total NONE = new Total(0, 0, 0, 0, 0);
    }

    /** @param meanBin 0 to keep no cycle matrix */
    CycleCount(List<MinerRule> rules, double meanBin) {
        this.rules = rules;
        bins = meanBin > 0 ? new CycleBins(meanBin) : null;
        sums = new double[rules.size() * MinerRule.SUMS];
    }

    List<MinerRule> rules() {
        return rules;
    }

    void add(double[] samples, int from, int to) {
        rainflow.add(samples, from, to);
    }

    private void close(double[] from, double[] to, int size, double count) {
        cycles += size * count;
        double largest = maxRange;
        for (int i = 0; i < size; i++) {
            double range = Math.abs(to[i] - from[i]);
            if (range > largest) {
                largest = range;
            }
        }
        maxRange = largest;
        for (int rule = 0; rule < rules.size(); rule++) {
            rules.get(rule).sum(from, to, size, count, sums, rule * MinerRule.SUMS);
        }
        if (bins != null) {
            bins.add(from, to, size, count);
        }
    }

    /** Adds the stretch that follows this one. */
    void join(CycleCount later) {
        cycles += later.cycles;
        maxRange = Math.max(maxRange, later.maxRange);
        // The lengths differ only while a changed definition is being counted again.
        for (int i = 0; i < Math.min(sums.length, later.sums.length); i++) {
            sums[i] += later.sums[i];
        }
        if (bins != null) {
            bins.add(later.packedBins());
        }
        rainflow.add(later.rainflow.residue());
    }

    CycleCount copy(double meanBin) {
        CycleCount copy = new CycleCount(rules, meanBin);
        copy.join(this);
        return copy;
    }

    private CycleCount finished(double meanBin) {
        CycleCount whole = copy(meanBin);
        Rainflow.halfCycles(rainflow.residue(), whole::close);
        return whole;
    }

    /** With the damage under one of its rules; none if the index is negative. */
    public Total total(int rule) {
        CycleCount whole = finished(0);
        int at = rule * MinerRule.SUMS;
        return rule < 0
                ? new Total(whole.cycles, whole.maxRange, 0, 0, 0)
                : new Total(whole.cycles, whole.maxRange, whole.sums[at], whole.sums[at + 1], whole.sums[at + 2]);
    }

    /** This stretch followed by another, so many times over. */
    public Total followedBy(CycleCount repeated, int times, int rule) {
        CycleCount whole = copy(0);
        for (int i = 0; i < times; i++) {
            whole.join(repeated);
        }
        return whole.total(rule);
    }

    /** The reversals that have closed no cycle yet. */
    public double[] residue() {
        return rainflow.residue();
    }

    List<Answers.CycleMatrix.Cell> matrix() {
        return Objects.requireNonNull(finished(Objects.requireNonNull(bins).meanBin()).bins)
                .cells();
    }

    private byte[] packedBins() {
        return bins == null ? storedBins : bins.encode();
    }

    void write(ByteWriter out) {
        out.real(cycles).real(maxRange).reals(sums).bytes(packedBins());
        double[] residue = rainflow.residue();
        Values.writePlain(out.number(residue.length), residue);
    }

    void read(ByteReader in) {
        cycles = in.real();
        maxRange = in.real();
        double[] stored = in.reals();
        System.arraycopy(stored, 0, sums, 0, Math.min(stored.length, sums.length));
        storedBins = in.bytes();
        rainflow.add(Values.read(in, in.count()));
    }
}
