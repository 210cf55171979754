package org.ropetwin.stream.log;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.LongNode;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.ropetwin.core.fleet.SharedTable;
import org.ropetwin.stream.kafka.Futures;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The followers that the event log waits for, on whichever instance. Kafka's groups cannot say: one whose InfluxDB has
 * never answered has no offsets, and those of a stopped one expire.
 */
final class LogClaims {
    private static final Logger LOG = LoggerFactory.getLogger(LogClaims.class);
    private static final String READER = "reader/";
    private static final Duration RENEW_AFTER = Duration.ofDays(1);

    /** A follower that was taken out of the configuration must not hold the log for ever. */
    private static final Duration LAPSE_AFTER = Duration.ofDays(30);

    /** After a long outage of the whole fleet, the other instances have this long to come back. */
    private static final Duration GRACE = Duration.ofDays(1);

    private final SharedTable table;
    private final Clock clock;
    private final Instant started;

    LogClaims(SharedTable table, Clock clock) {
        this.table = table;
        this.clock = clock;
        started = clock.instant();
    }

    void renew(Set<String> groups) {
        for (String group : groups) {
            if (table.get(READER + group)
                    .map(renewed -> isOlder(renewed, RENEW_AFTER))
                    .orElse(true)) {
                Futures.await(table.put(READER + group, LongNode.valueOf(clock.millis())));
            }
        }
    }

    /** The groups to wait for. Drops the claims that have lapsed. */
    List<String> standing() {
        boolean mayLapse = clock.instant().isAfter(started.plus(GRACE));
        List<String> groups = new ArrayList<>();
        table.all().forEach((key, renewed) -> {
            if (!key.startsWith(READER)) {
                return;
            }
            String group = key.substring(READER.length());
            if (mayLapse && isOlder(renewed, LAPSE_AFTER)) {
                Futures.await(table.put(key, null));
                LOG.warn(
                        "No instance has run {} for {} days, so old events are no longer kept for it.",
                        group,
                        LAPSE_AFTER.toDays());
            } else {
                groups.add(group);
            }
        });
        return groups;
    }

    private boolean isOlder(JsonNode renewedMillis, Duration age) {
        return clock.millis() - renewedMillis.asLong() > age.toMillis();
    }
}
