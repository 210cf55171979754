package org.ropetwin.core.fold;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.ropetwin.core.Fingerprints;
import org.ropetwin.core.Period;
import org.ropetwin.core.Periods;
import org.ropetwin.core.codec.ByteReader;
import org.ropetwin.core.codec.ByteWriter;

/** For each fold of one signal: what its stored sums were counted with, and where they must be counted again. */
public final class StaleFolds {
    private record Counted(Fingerprints with, Periods stale) {}

    private Map<String, Counted> byName = new TreeMap<>();

    public static StaleFolds read(ByteReader in) {
        StaleFolds read = new StaleFolds();
        while (in.hasMore()) {
            read.byName.put(in.text(), new Counted(Fingerprints.read(in), Periods.read(in)));
        }
        return read;
    }

    public ByteWriter write(ByteWriter out) {
        byName.forEach((name, counted) -> counted.stale().write(counted.with().write(out.text(name))));
        return out;
    }

    /**
     * Marks each fold stale where its fingerprints have changed.
     *
     * @param held the time in which the signal may have samples
     * @return whether anything has changed
     */
    public boolean use(List<Fold<?>> folds, Period held) {
        Map<String, Counted> next = new TreeMap<>();
        boolean changed = folds.size() != byName.size();
        for (Fold<?> fold : folds) {
            Counted before = byName.getOrDefault(fold.name(), new Counted(Fingerprints.NONE, new Periods()));
            Fingerprints wanted = fold.fingerprints();
            for (Period period : before.with().differences(wanted)) {
                before.stale().add(period.within(held));
                changed = true;
            }
            next.put(fold.name(), new Counted(wanted, before.stale()));
        }
        byName = next;
        return changed;
    }

    /** Changes to it are kept. */
    public Periods of(Fold<?> fold) {
        return Objects.requireNonNull(byName.get(fold.name())).stale();
    }

    public boolean any() {
        for (Counted each : byName.values()) {
            if (!each.stale().isEmpty()) {
                return true;
            }
        }
        return false;
    }

    /** All of them have been counted again in a period. */
    public void counted(Period period) {
        byName.values().forEach(each -> each.stale().remove(period));
    }
}
