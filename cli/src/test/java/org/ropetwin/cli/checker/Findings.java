package org.ropetwin.cli.checker;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** What the checker counted, and the first few things that were wrong. */
public final class Findings {
    private static final int MOST_FAULTS = 20;

    enum Count {
        SAMPLES_ACKNOWLEDGED,
        SAMPLES_READ_BACK,
        SAMPLES_LOST,
        SAMPLES_DOUBLED,
        SAMPLES_CHANGED,
        SAMPLES_INVENTED,
        FIGURES_WRONG,
        ALERTS_EXPECTED,
        ALERTS_FOUND,
        ALERTS_MISSING,
        ALERTS_INVENTED,
        ALERTS_WITH_WRONG_REVISIONS,
        NOTIFICATIONS_DUE,
        NOTIFICATIONS_DELIVERED,
        NOTIFICATIONS_REPEATED,
        NOTIFICATIONS_MISSING,
        NOTIFICATIONS_INVENTED,
        NOTIFICATIONS_WITH_A_WRONG_ID;

        String words() {
            return name().toLowerCase(Locale.ROOT).replace('_', ' ');
        }
    }

    private final Map<Count, Long> counts = new EnumMap<>(Count.class);
    private final List<String> faults = new ArrayList<>();
    private double damageDifference;

    void count(Count what, long more) {
        counts.merge(what, more, Long::sum);
    }

    void fault(Count what, long more, String detail) {
        count(what, more);
        if (faults.size() < MOST_FAULTS) {
            faults.add(what.words() + ": " + detail);
        }
    }

    void damageDiffers(double share) {
        damageDifference = Math.max(damageDifference, share);
    }

    long of(Count what) {
        return counts.getOrDefault(what, 0L);
    }

    public Findings add(Findings other) {
        other.counts.forEach(this::count);
        faults.addAll(other.faults);
        damageDiffers(other.damageDifference);
        return this;
    }

    /** Empty if all is well. */
    public List<String> faults() {
        return faults;
    }

    @Override
    public String toString() {
        StringBuilder text = new StringBuilder();
        for (Count what : Count.values()) {
            text.append(what.words()).append(": ").append(of(what)).append('\n');
        }
        return text + String.format(Locale.ROOT, "largest damage difference, as a share: %.1e", damageDifference);
    }
}
