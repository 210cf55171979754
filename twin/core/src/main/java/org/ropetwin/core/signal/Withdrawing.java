package org.ropetwin.core.signal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ropetwin.core.Period;
import org.ropetwin.core.Periods;
import org.ropetwin.core.Times;
import org.ropetwin.core.ledger.Receipts;
import org.ropetwin.core.ledger.Withdrawals;
import org.ropetwin.core.signal.SetAside.Reason;
import org.ropetwin.core.store.Journal;

/**
 * Keeps a signal's samples true to what its ledger withdraws. Where that changes, every sample ever received for the period is
 * decided again, a few chunks at a time, so the figures are those that there would have been without what is withdrawn.
 */
final class Withdrawing {
    private static final int CHUNKS_AT_ONCE = 32;

    /**
     * What is stored, once anything has been withdrawn or a conflict has been set aside.
     *
     * @param applied holds for all but the {@code pending} periods
     * @param unkept the conflicts from before data format 4, whose samples were not kept
     */
    record Saved(Withdrawals applied, List<Period> pending, boolean everWithdrawn, Conflicts unkept) {}

    private final Signal signal;
    private final SignalRecords records;
    private final Journal<Conflicts> conflicts;
    private final Periods pending = new Periods();
    private Withdrawals applied = Withdrawals.NONE;
    private Conflicts unkept;
    private boolean everWithdrawn;
    private boolean saved;
    private long lastWithdrawal = Times.DAWN;
    private long knownUntil = Times.END;

    Withdrawing(Signal signal, Journal<Conflicts> conflicts) {
        this.signal = signal;
        this.conflicts = conflicts;
        records = signal.records;
        Saved stored = records.withdrawals().orElse(null);
        saved = stored != null;
        unkept = stored == null ? conflicts.get() : stored.unkept();
        if (stored != null) {
            applied = stored.applied();
            everWithdrawn = stored.everWithdrawn();
            stored.pending().forEach(pending::add);
        }
    }

    private void save() {
        records.put(new Saved(applied, pending.list(), everWithdrawn, unkept));
        saved = true;
    }

    void use(Receipts receipts) {
        lastWithdrawal = receipts.lastWithdrawal();
        Withdrawals wanted = receipts.withdrawn().of(signal.channel());
        if (wanted.equals(applied)) {
            return;
        }
        inOneOnly(applied.uploads(), wanted.uploads())
                .forEach(upload -> records.upload(upload).ifPresent(part -> pending.add(part.period())));
        inOneOnly(applied.periods(), wanted.periods()).forEach(stated -> pending.add(stated.period()));
        applied = wanted;
        everWithdrawn = true;
        save();
    }

    private static <T> Stream<T> inOneOnly(Collection<T> one, Collection<T> other) {
        return Stream.concat(
                one.stream().filter(each -> !other.contains(each)),
                other.stream().filter(each -> !one.contains(each)));
    }

    /** The instances of a cluster stamp events by their own clocks, and what follows a withdrawal must not fall under it. */
    long afterWithdrawals(long recorded) {
        return Math.max(recorded, lastWithdrawal + 1);
    }

    boolean isRetracted(int upload) {
        return upload != 0 && applied.uploads().contains(upload);
    }

    /** Keeps what a block brought that does not count. */
    void keep(Overlap overlap) {
        Chunk refused = overlap.conflicting();
        if (refused.size() > 0) {
            if (!saved) {
                save();
            }
            conflicts.set(conflicts.get().plus(Conflicts.of(refused, signal.conditioning())), refused.recorded(0));
            records.aside.put(Reason.CONFLICTING, refused);
        }
        records.aside.put(Reason.REPEATED, overlap.repeatsToKeep(lastWithdrawal));
        records.aside.put(Reason.FILLED, overlap.filled());
    }

    boolean hasWork() {
        return !pending.isEmpty();
    }

    List<Period> pending() {
        return pending.list();
    }

    /** Decides the first part of what is pending, and tells about how many leaves that was. */
    int work() {
        step(pending.first());
        return CHUNKS_AT_ONCE;
    }

    /** Decides what is pending in a period, so that new samples for it meet those that really stand. */
    void finish(Period period) {
        while (pending.overlaps(period)) {
            step(pending.list().stream()
                    .filter(period::overlaps)
                    .findFirst()
                    .orElseThrow()
                    .within(period));
        }
    }

    void decideAgain(Period period) {
        pending.add(period);
        finish(period);
    }

    private void step(Period period) {
        long end = Math.min(
                records.startOfChunk(CHUNKS_AT_ONCE, period.from(), period.to()),
                records.aside.endOf(CHUNKS_AT_ONCE, period));
        Period part = new Period(period.from(), Math.max(end, period.from() + 1));
        decide(part);
        pending.remove(part);
        save();
        if (pending.isEmpty()) {
            countConflicts();
        }
    }

    private void decide(Period part) {
        // A sample just outside may share its instant with one inside.
        long margin = 1
                + Math.max(
                                signal.near(part).longestPeriod(),
                                records.aside.reaching(part).stream()
                                        .mapToLong(filed -> filed.chunk().longestPeriod())
                                        .max()
                                        .orElse(0))
                        / 4;
        Period period = new Period(part.from() - margin, part.to() + margin).within(Period.ALL);
        Chunk near = signal.near(period);
        Chunk counted = near.within(period);
        List<Chunk> others = new ArrayList<>();
        for (SetAside.Filed filed : records.aside.reaching(period)) {
            Chunk chunk = filed.chunk();
            others.add(records.aside.take(
                    filed,
                    i -> period.holds(chunk.times()[i])
                            && chunk.recorded(i) <= knownUntil
                            && (filed.reason() != Reason.WITHDRAWN || !isWithdrawn(chunk, i))));
        }
        Chunk all =
                Chunk.join(Stream.concat(Stream.of(counted), others.stream()).toList());
        records.aside.put(Reason.WITHDRAWN, all.select(i -> isWithdrawn(all, i)).sorted());
        Chunk standing = all.select(i -> !isWithdrawn(all, i));
        if (all.size() > counted.size()) {
            Precedence precedence = new Precedence(near.select(i -> !period.holds(near.times()[i])), standing);
            Stream.of(Reason.REPEATED, Reason.CONFLICTING, Reason.FILLED)
                    .forEach(reason -> records.aside.put(reason, precedence.setAside(reason)));
            standing = precedence.counted();
        }
        if (!standing.isSameAs(counted)) {
            signal.replace(period, standing);
        }
    }

    private boolean isWithdrawn(Chunk chunk, int sample) {
        return applied.take(chunk.upload(sample), chunk.times()[sample], chunk.recorded(sample));
    }

    private void countConflicts() {
        NavigableMap<Long, Conflicts> byArrival = new TreeMap<>();
        records.aside.forEach(
                Reason.CONFLICTING,
                chunk -> IntStream.range(0, chunk.size())
                        .boxed()
                        .filter(i -> chunk.recorded(i) <= knownUntil)
                        .collect(Collectors.groupingBy(chunk::recorded))
                        .forEach((recorded, samples) -> byArrival.merge(
                                recorded,
                                Conflicts.of(
                                        chunk.pick(samples.stream()
                                                .mapToInt(Integer::intValue)
                                                .toArray()),
                                        signal.conditioning()),
                                Conflicts::plus)));
        boolean gone = applied.periods().stream()
                .anyMatch(stated -> stated.period().holds(unkept.first())
                        && stated.period().holds(unkept.last())
                        && stated.received().from() == Times.DAWN);
        Conflicts all = byArrival.values().stream().reduce(gone ? Conflicts.NONE : unkept, Conflicts::plus);
        if (!all.equals(conflicts.get())) {
            conflicts.set(all, Math.max(unkept.recorded(), all.recorded()) + 1);
        }
    }

    /** Goes back to what had been received by a time. Only for a store whose changes are thrown away. */
    void forgetRecordedAfter(long asOf) {
        knownUntil = asOf;
        conflicts.rewind(asOf);
        unkept = asOf < unkept.recorded() ? conflicts.get() : unkept;
        records.aside.forEach(Reason.FILLED, chunk -> {
            if (IntStream.range(0, chunk.size()).anyMatch(i -> chunk.recorded(i) <= asOf)) {
                pending.add(chunk.span());
            }
        });
        if (everWithdrawn) {
            countConflicts();
        }
    }
}
