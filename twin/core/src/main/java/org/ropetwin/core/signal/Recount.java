package org.ropetwin.core.signal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fingerprints;
import org.ropetwin.core.Period;
import org.ropetwin.core.Periods;
import org.ropetwin.core.Times;
import org.ropetwin.core.fold.Fold;
import org.ropetwin.core.fold.StaleFolds;
import org.ropetwin.core.fold.Sums;
import org.ropetwin.core.signal.SignalRecords.Header;
import org.ropetwin.core.signal.SignalRecords.Leaf;

/**
 * Counts again what is stale in one signal. Where its conditioning has changed, that is its flags and all its folds; where only
 * a fold's fingerprint has, that fold alone.
 */
final class Recount {
    /** Leaves are read this many at a time, which bounds the memory and spares the store a search for each. */
    private static final int PAGE = 32;

    private final Signal signal;
    private final SignalRecords records;
    private final Header header;
    private final StaleFolds staleFolds;
    private @Nullable Fingerprints conditionedWith;

    Recount(Signal signal, Header header) {
        this.signal = signal;
        this.header = header;
        records = signal.records;
        staleFolds = records.staleFolds();
    }

    /** Gives the periods that were conditioned in another way. */
    List<Period> use(Fingerprints wanted) {
        List<Period> differences =
                (conditionedWith == null ? records.fingerprints() : conditionedWith).differences(wanted);
        conditionedWith = wanted;
        if (!differences.isEmpty()) {
            records.put(wanted);
        }
        differences.forEach(this::mark);
        return differences;
    }

    /** Tells whether they are other folds, or have other fingerprints. */
    boolean use(List<Fold<?>> folds) {
        boolean changed = staleFolds.use(
                folds, new Period(Times.DAWN, signal.last() == Times.DAWN ? Times.DAWN : signal.last() + 1));
        if (changed) {
            records.put(staleFolds);
        }
        return changed;
    }

    /** Even an empty period has the leaf at its start counted. */
    void mark(Period period) {
        Period some = new Period(period.from(), Math.max(period.to(), period.from() + 1));
        if (signal.last() != Times.DAWN
                && period.from() <= signal.last()
                && header.stale().add(some)) {
            records.put(header);
        }
    }

    boolean hasWork() {
        return signal.isStale() || staleFolds.any();
    }

    boolean isStale(Class<?> sum) {
        return staleFolds.any()
                && records.folds.stream()
                        .anyMatch(fold ->
                                fold.type() == sum && !staleFolds.of(fold).isEmpty());
    }

    /** How much of the signal's time is stale, in seconds. */
    double secondsLeft() {
        Periods all = Periods.exact();
        header.stale().list().forEach(all::add);
        signal.withdrawing.pending().forEach(all::add);
        records.folds.forEach(fold -> staleFolds.of(fold).list().forEach(all::add));
        long first = records.leaves(Times.DAWN, Times.END, 1).stream()
                .mapToLong(leaf -> leaf.tally().first)
                .findFirst()
                .orElse(signal.last());
        return all.list().stream()
                .map(period -> period.within(new Period(first, signal.last())))
                .mapToDouble(period -> Times.seconds(Math.max(0, period.to() - period.from())))
                .sum();
    }

    /** Counts at most so many leaves again. */
    void work(int leaves) {
        if (!hasWork()) {
            return;
        }
        boolean anyFold = staleFolds.any();
        for (int left = leaves; left > 0 && hasWork(); ) {
            left -= signal.withdrawing.hasWork()
                    ? signal.withdrawing.work()
                    : signal.isStale() ? countAll(Math.min(PAGE, left)) : countFold(Math.min(PAGE, left));
        }
        records.put(header);
        if (anyFold) {
            records.put(staleFolds);
        }
    }

    private int countAll(int most) {
        Period period = header.stale().first();
        List<Leaf> old = page(period, most);
        if (old.isEmpty()) {
            header.stale().remove(new Period(period.from(), Times.END));
            countTail(period.from());
            Tally growing = signal.tail();
            if (growing != null) {
                signal.revised(new Period(growing.first, growing.last + 1));
            }
            return 1;
        }
        byte[] after = count(old, records.folds, (before, counted) -> counted);
        Period span = span(old);
        header.stale().remove(new Period(period.from(), span.to()));
        staleFolds.counted(new Period(period.from(), span.to()));
        // A change carries into the next leaf for as long as it alters what the checks remember.
        if (!Arrays.equals(after, old.get(old.size() - 1).after())) {
            header.stale().add(new Period(span.to(), span.to() + 1));
        }
        signal.revised(span);
        return old.size();
    }

    private int countFold(int most) {
        Fold<?> fold = records.folds.stream()
                .filter(each -> !staleFolds.of(each).isEmpty())
                .findFirst()
                .orElseThrow();
        Period period = staleFolds.of(fold).first();
        List<Leaf> old = page(period, most);
        if (old.isEmpty()) {
            countTail(period.from());
        } else {
            count(old, List.of(fold), (before, counted) -> {
                before.sums().replace(counted.sums());
                return before;
            });
            staleFolds.of(fold).remove(new Period(period.from(), span(old).to()));
        }
        signal.refolded();
        return Math.max(1, old.size());
    }

    private void countTail(long from) {
        staleFolds.counted(new Period(from, Times.END));
        signal.reopenTail();
    }

    /** The first leaf that reaches into a period or lies beyond it, and those after it that start within it. */
    private List<Leaf> page(Period period, int most) {
        List<Leaf> page = new ArrayList<>();
        records.leafReaching(period.from()).ifPresent(page::add);
        if (!page.isEmpty() && most > 1) {
            page.addAll(records.leaves(page.get(0).tally().last + 1, period.to(), most - 1));
        }
        return page;
    }

    private static Period span(List<Leaf> leaves) {
        return new Period(
                leaves.get(0).tally().first, leaves.get(leaves.size() - 1).tally().last + 1);
    }

    /** Stores what {@code kept} makes of each old tally and its new one, and gives the scanner's state at the end. */
    private byte[] count(List<Leaf> old, List<Fold<?>> folds, BinaryOperator<Tally> kept) {
        Period span = span(old);
        Scanner scanner = signal.scannerBefore(span.from());
        List<Chunk> chunks = records.chunks(span.from(), span.to(), old.size());
        if (chunks.size() < old.size()) {
            throw new IllegalStateException("A leaf of " + signal.channel() + " has lost its samples");
        }
        records.willReplaceLeaves(span);
        for (int i = 0; i < old.size(); i++) {
            Chunk chunk = chunks.get(i);
            Tally counted = new Tally(new Sums(folds, chunk.first(), true));
            signal.scan(scanner, chunk, 0, chunk.size(), counted, null);
            records.put(new Leaf(kept.apply(old.get(i).tally(), counted), scanner.state()));
        }
        return scanner.state();
    }
}
