package org.ropetwin.ingest.live.mapping;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Times;
import org.ropetwin.mechanics.BadInputException;

/**
 * Turns a logger's local times into UTC. Which pass through the repeated autumn hour a time is in follows from the same
 * channel's time before it, or else from when it arrived.
 */
final class LocalTimes {
    /** How far a logger's clock, and the delay of a message that did not wait anywhere, may be from ours. */
    private static final long PROMPT = 10 * Times.MINUTE;

    private static final int MOST_CHANNELS = 100_000;

    /** {@code step} is the time since the sample before it. */
    private record Last(long utc, long step, long arrival, double value) {}

    private final ZoneId zone;
    private final Map<Labels.Target, Last> last = new HashMap<>();

    LocalTimes(ZoneId zone) {
        this.zone = zone;
    }

    /** {@code value} tells a second sample with one stamp from a copy of the first. */
    synchronized long utc(String field, long local, Labels.Target series, double value, long arrival) {
        LocalDateTime time = LocalDateTime.ofEpochSecond(Math.floorDiv(local, Times.SECOND), 0, ZoneOffset.UTC);
        List<Long> candidates = zone.getRules().getValidOffsets(time).stream()
                .map(offset -> local - offset.getTotalSeconds() * Times.SECOND)
                .sorted()
                .toList();
        if (candidates.isEmpty()) {
            throw new BadInputException(field + ": the clocks of " + zone + " skipped " + time
                    + ". If the logger keeps one time all year, give its offset as the zone, such as +01:00");
        }
        Last before = last.get(series);
        Long utc = candidates.size() == 1
                ? candidates.get(0)
                : pass(candidates.get(0), candidates.get(1), before, value, arrival);
        if (utc == null) {
            throw new BadInputException(field + ": " + time + " comes twice in " + zone
                    + ", and neither the readings before it nor its arrival say"
                    + " which is meant. Upload that hour as a file, and have the logger send UTC or an offset");
        }
        if (last.size() > MOST_CHANNELS) {
            last.clear();
        }
        long step = before == null ? Times.HOUR : utc == before.utc() ? before.step() : Math.abs(utc - before.utc());
        last.put(series, new Last(utc, step, arrival, value));
        return utc;
    }

    private static @Nullable Long pass(long early, long late, @Nullable Last before, double value, long arrival) {
        long shift = late - early;
        if (arrival < late - shift / 2) {
            return early;
        }
        boolean promptIfLate = Math.abs(arrival - late) <= PROMPT;
        if (before == null || before.utc() < early - shift || before.utc() > late + shift) {
            return promptIfLate ? Long.valueOf(late) : null;
        }
        if (before.utc() == early && before.step() >= shift / 2) {
            return promptIfLate || Double.compare(value, before.value()) != 0 ? late : early;
        }
        if (Math.abs(late - before.utc()) <= Math.abs(early - before.utc())) {
            return late;
        }
        // After an hour's silence, this may be the head of a queue, or a logger that is back.
        boolean silent = arrival - before.arrival() > shift / 2 && Math.abs(before.arrival() - before.utc()) <= PROMPT;
        return promptIfLate && silent ? null : Long.valueOf(early);
    }
}
