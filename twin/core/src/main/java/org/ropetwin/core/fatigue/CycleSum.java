package org.ropetwin.core.fatigue;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.codec.ByteReader;
import org.ropetwin.core.codec.ByteWriter;
import org.ropetwin.core.fold.Sum;
import org.ropetwin.core.signal.Tally;
import org.ropetwin.mechanics.fatigue.MinerRule;

/** The load cycles of a stretch of one channel: those that count, and those there would be without the sensor checks. */
public final class CycleSum implements Sum<CycleSum> {
    private final CycleCount counted;
    /** Null for as long as no sample has been kept out. */
    private @Nullable CycleCount unfiltered;

    CycleSum(List<MinerRule> rules, double meanBin) {
        counted = new CycleCount(rules, meanBin);
    }

    public static CycleCount counted(Tally tally) {
        return tally.sum(CycleSum.class).counted;
    }

    /** With dropouts and readings out of range counted too. */
    static CycleCount unfiltered(Tally tally) {
        return tally.sum(CycleSum.class).all();
    }

    private CycleCount all() {
        return unfiltered == null ? counted : unfiltered;
    }

    private CycleCount fork() {
        if (unfiltered == null) {
            unfiltered = counted.copy(0);
        }
        return unfiltered;
    }

    @Override
    public void add(long[] times, double[] values, int size) {
        counted.add(values, 0, size);
        if (unfiltered != null) {
            unfiltered.add(values, 0, size);
        }
    }

    @Override
    public void keepOut(long time, double value) {
        fork().add(new double[] {value}, 0, 1);
    }

    @Override
    public void join(CycleSum later) {
        if (unfiltered != null || later.unfiltered != null) {
            fork().join(later.all());
        }
        counted.join(later.counted);
    }

    @Override
    public void write(ByteWriter out) {
        counted.write(out);
        out.number(unfiltered == null ? 0 : 1);
        if (unfiltered != null) {
            unfiltered.write(out);
        }
    }

    static CycleSum read(ByteReader in, List<MinerRule> rules) {
        CycleSum cycles = new CycleSum(rules, 0);
        cycles.counted.read(in);
        if (in.number() == 1) {
            cycles.unfiltered = new CycleCount(rules, 0);
            cycles.unfiltered.read(in);
        }
        return cycles;
    }
}
