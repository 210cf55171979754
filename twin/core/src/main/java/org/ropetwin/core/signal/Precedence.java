package org.ropetwin.core.signal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.signal.SetAside.Reason;

/** Decides which of some samples count, as if they had come again in the order in which they were recorded. */
final class Precedence {
    private final Chunk all;
    /** Null for one that counts. */
    private final @Nullable Reason[] reasons;
    /** The samples that count, by time. */
    private final NavigableMap<Long, Integer> counted = new TreeMap<>();

    private final int fixed;

    /** {@code around} count whatever happens. Of two samples that were recorded together, the earlier in {@code samples} is first. */
    Precedence(Chunk around, Chunk samples) {
        all = Chunk.join(List.of(around, samples));
        fixed = around.size();
        reasons = new Reason[all.size()];
        IntStream.range(0, fixed).forEach(i -> counted.put(all.times()[i], i));
        IntStream.range(fixed, all.size())
                .boxed()
                .sorted(Comparator.<Integer>comparingLong(all::recorded).thenComparingInt(all::upload))
                .forEach(this::offer);
    }

    private void offer(int sample) {
        long time = all.times()[sample];
        Map.Entry<Long, Integer> before = counted.lowerEntry(time);
        Map.Entry<Long, Integer> after = counted.ceilingEntry(time);
        Map.Entry<Long, Integer> nearest =
                before != null && (after == null || time - before.getKey() < after.getKey() - time) ? before : after;
        if (nearest == null
                || !Overlap.sameInstant(time - nearest.getKey(), all.period(sample), all.period(nearest.getValue()))) {
            counted.put(time, sample);
            return;
        }
        int first = nearest.getValue();
        Overlap.Outcome outcome = Overlap.second(all.values()[sample], all.values()[first]);
        if (outcome == Overlap.Outcome.FILLS && first >= fixed) {
            reasons[first] = Reason.FILLED;
            counted.put(nearest.getKey(), sample);
        } else {
            reasons[sample] = outcome == Overlap.Outcome.CONFLICTING ? Reason.CONFLICTING : Reason.REPEATED;
        }
    }

    /** In time order, without those around. One that fills a missing value carries that one's time. */
    Chunk counted() {
        List<Map.Entry<Long, Integer>> own = counted.entrySet().stream()
                .filter(each -> each.getValue() >= fixed)
                .toList();
        Chunk chunk = all.pick(own.stream().mapToInt(Map.Entry::getValue).toArray());
        Arrays.setAll(chunk.times(), i -> own.get(i).getKey());
        return chunk;
    }

    Chunk setAside(Reason reason) {
        return all.select(i -> reasons[i] == reason).sorted();
    }
}
