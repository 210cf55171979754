package org.ropetwin.ingest.file.series;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;

/** Turns a run of local times into UTC. The order of the rows tells the two passes through the autumn hour apart. */
final class LocalTimeConverter {
    private final ZoneRules rules;
    private final boolean newestFirst;
    /** Local times in [plainFrom, plainTo) all have {@link #offset}. */
    private long plainFrom;

    private long plainTo;
    private long offset;
    private long previous = RowBatch.NO_TIME;

    /** True if the first row lay in a repeated hour, where nothing before it says which pass it is. */
    boolean beganInRepeatedHour;

    LocalTimeConverter(ZoneId zone, boolean newestFirst) {
        rules = zone.getRules();
        this.newestFirst = newestFirst;
    }

    static LocalDateTime local(long micros) {
        return LocalDateTime.ofEpochSecond(
                Math.floorDiv(micros, 1_000_000), Math.floorMod(micros, 1_000_000) * 1000, ZoneOffset.UTC);
    }

    /** {@link RowBatch#NO_TIME} for a time that the clocks skipped. */
    long utc(long local) {
        if (local < plainFrom || local >= plainTo) {
            LocalDateTime time = local(local);
            ZoneOffsetTransition change = rules.getTransition(time);
            if (change != null) {
                return change.isGap() ? RowBatch.NO_TIME : repeated(local, change);
            }
            offset = micros(rules.getOffset(time));
            // Clocks change on whole minutes.
            plainFrom = local - Math.floorMod(local, 60_000_000L);
            plainTo = plainFrom + 60_000_000L;
        }
        previous = local - offset;
        return previous;
    }

    private long repeated(long local, ZoneOffsetTransition change) {
        long early = local - micros(change.getOffsetBefore());
        long late = local - micros(change.getOffsetAfter());
        if (previous == RowBatch.NO_TIME) {
            beganInRepeatedHour = true;
            previous = newestFirst ? late : early;
        } else {
            // An equal time is a coarse stamp, unless it is on the hour, as in an hourly record.
            boolean hourly = local % 3_600_000_000L == 0 && hourly(local);
            boolean secondPass = newestFirst
                    ? late > previous || (hourly && late == previous)
                    : early < previous || (hourly && early == previous);
            previous = secondPass == newestFirst ? early : late;
        }
        return previous;
    }

    private boolean hourly(long local) {
        return Math.abs(plainFrom - local) == 3_600_000_000L;
    }

    private static long micros(ZoneOffset offset) {
        return offset.getTotalSeconds() * 1_000_000L;
    }
}
