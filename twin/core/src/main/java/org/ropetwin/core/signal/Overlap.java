package org.ropetwin.core.signal;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ropetwin.core.view.SampleCounts;

/** A block, held against the stored samples that could share an instant with it. */
final class Overlap {
    enum Outcome {
        FRESH,
        /** It takes the place of a missing value. */
        FILLS,
        REPEATED,
        CONFLICTING
    }

    private final Chunk block;
    private final Chunk stored;
    private final Outcome[] outcomes;
    /** For each sample that is not fresh, the stored one at its instant. */
    private final int[] met;

    /** Two samples less than a quarter of a period apart are the same one. The finer period decides. */
    static boolean sameInstant(long apart, long period, long otherPeriod) {
        long finer = period == 0 || otherPeriod == 0 ? Math.max(period, otherPeriod) : Math.min(period, otherPeriod);
        return apart == 0 || 4 * Math.abs(apart) < finer;
    }

    /** What becomes of a value that comes for an instant which has one. */
    static Outcome second(double value, double first) {
        return Double.isNaN(value) || value == first
                ? Outcome.REPEATED
                : Double.isNaN(first) ? Outcome.FILLS : Outcome.CONFLICTING;
    }

    Overlap(Chunk block, Chunk stored) {
        this.block = block;
        this.stored = stored;
        outcomes = new Outcome[block.size()];
        met = new int[block.size()];
        int next = 0;
        for (int i = 0; i < block.size(); i++) {
            long time = block.times()[i];
            while (next < stored.size() && stored.times()[next] < time) {
                next++;
            }
            boolean earlier = next > 0
                    && (next == stored.size() || time - stored.times()[next - 1] < stored.times()[next] - time);
            int nearest = earlier ? next - 1 : next;
            met[i] = nearest;
            outcomes[i] = nearest == stored.size()
                            || !sameInstant(time - stored.times()[nearest], block.period(i), stored.period(nearest))
                    ? Outcome.FRESH
                    : second(block.values()[i], stored.values()[nearest]);
        }
    }

    SampleCounts counts(Conditioning conditioning) {
        long unusable = 0;
        long repeated = 0;
        long conflicting = 0;
        Conditioning.Stage stage = conditioning.at(block.first());
        long until = conditioning.until(block.first());
        for (int i = 0; i < block.size(); i++) {
            if (block.times()[i] >= until) {
                stage = conditioning.at(block.times()[i]);
                until = conditioning.until(block.times()[i]);
            }
            if (!(block.values()[i] >= stage.low() && block.values()[i] <= stage.high())) {
                unusable++;
            } else if (outcomes[i] == Outcome.REPEATED) {
                repeated++;
            } else if (outcomes[i] == Outcome.CONFLICTING) {
                conflicting++;
            }
        }
        return new SampleCounts(block.size() - unusable - repeated - conflicting, repeated, conflicting, unusable);
    }

    boolean bringsNothing() {
        return Arrays.stream(outcomes).allMatch(outcome -> outcome == Outcome.REPEATED);
    }

    private int[] those(IntPredicate wanted) {
        return IntStream.range(0, block.size()).filter(wanted).toArray();
    }

    /** The samples to store. One that fills a missing value carries that one's time. */
    Chunk fresh() {
        int[] taken = those(i -> outcomes[i] == Outcome.FRESH || outcomes[i] == Outcome.FILLS);
        Chunk fresh = block.pick(taken);
        for (int i = 0; i < taken.length; i++) {
            if (outcomes[taken[i]] == Outcome.FILLS) {
                fresh.times()[i] = stored.times()[met[taken[i]]];
            }
        }
        return fresh;
    }

    /** The stored missing values that lose their place. */
    Chunk filled() {
        return stored.pick(Arrays.stream(those(i -> outcomes[i] == Outcome.FILLS))
                .map(i -> met[i])
                .distinct()
                .toArray());
    }

    Chunk conflicting() {
        return block.select(i -> outcomes[i] == Outcome.CONFLICTING);
    }

    /**
     * The repeats that could outlive what they repeat: those from another source, or on the other side of a withdrawal. A logger's
     * plain resend is not worth keeping.
     */
    Chunk repeatsToKeep(long lastWithdrawal) {
        return block.select(i -> outcomes[i] == Outcome.REPEATED
                && (block.upload(i) != stored.upload(met[i]) || stored.recorded(met[i]) <= lastWithdrawal));
    }
}
