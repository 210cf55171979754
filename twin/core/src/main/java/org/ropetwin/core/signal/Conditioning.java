package org.ropetwin.core.signal;

import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.ropetwin.core.Fingerprints;
import org.ropetwin.core.Times;
import org.ropetwin.core.codec.ByteWriter;

/** How a channel's raw readings are to be read, stage by stage through time. Each stage lasts until the next starts. */
public record Conditioning(List<Long> starts, List<Stage> stages) {
    /**
     * A reading's value is raw × scale + offset − perKelvin × (temperature − referenceC).
     *
     * @param low with {@code high}, the raw readings that are believed
     */
    public record Stage(
            double scale,
            double offset,
            double perKelvin,
            double referenceC,
            boolean excluded,
            double low,
            double high,
            Checks checks) {

        /** What turns a raw reading into a value, or keeps it out. */
        public ByteWriter calibration() {
            return new ByteWriter().reals(new double[] {scale, offset, excluded ? 1 : 0, low, high});
        }

        /** All that a tally depends on. */
        ByteWriter settings() {
            return checks.write(calibration().real(perKelvin).real(referenceC));
        }
    }

    /**
     * The thresholds of the sensor checks.
     *
     * @param dropoutBelow a sudden fall to this or less, from a steady value over {@code loadedAbove}, is a dead sensor
     * @param flatAfter one value for this long, and for {@code flatSamples} samples, is a flat line
     * @param period the declared time between samples, or 0
     * @param coarseAbove samples further apart miss the cycles that matter; {@link Times#END} if none do
     * @param zigzagAbove the least step that counts toward a zigzag between two sources
     * @param counter the readings are a running total
     * @param countsFrom when that total was last started afresh, by a new counter
     */
    public record Checks(
            double dropoutBelow,
            double loadedAbove,
            double spike,
            long flatAfter,
            int flatSamples,
            long period,
            long coarseAbove,
            double zigzagAbove,
            boolean counter,
            long countsFrom) {
        ByteWriter write(ByteWriter out) {
            return out.reals(new double[] {dropoutBelow, loadedAbove, spike, zigzagAbove})
                    .number(flatAfter)
                    .number(flatSamples)
                    .number(period)
                    .number(coarseAbove)
                    .number(counter ? 1 : 0)
                    .number(countsFrom);
        }
    }

    /** A load under this share of the breaking load is none. */
    public static final double DEAD_BELOW = 0.001;

    /** Waves of ten seconds keep 96 % of their damage when sampled each second, and 55 % at five. */
    public static final long COARSE_ABOVE = 2_500_000;

    private int index(long time) {
        int found = Collections.binarySearch(starts, time);
        return found >= 0 ? found : Math.max(0, -found - 2);
    }

    public Stage at(long time) {
        return stages.get(index(time));
    }

    /** When the stage that holds at this time ends. */
    public long until(long time) {
        int next = index(time) + 1;
        return next < starts.size() ? starts.get(next) : Times.END;
    }

    /** A hash for each stage, of whatever {@code inputs} writes of it. */
    public Fingerprints fingerprints(Function<Stage, ByteWriter> inputs) {
        NavigableMap<Long, Long> hashes = new TreeMap<>();
        for (int i = 0; i < starts.size(); i++) {
            hashes.put(starts.get(i), Fingerprints.hash(inputs.apply(stages.get(i))));
        }
        return new Fingerprints(hashes);
    }
}
