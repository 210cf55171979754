package org.ropetwin.dashboard.notify;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Json;
import org.ropetwin.core.fleet.Fleet;
import org.ropetwin.core.fleet.SharedTable;

/**
 * How notifications to one target are faring, as every instance sees it.
 *
 * @param since when the target was added; it is not told of what happened earlier
 * @param attempts failures since the last success
 * @param waiting the alert that is being tried again
 * @param refused the latest notifications that the receiver kept turning down, and that were given up
 */
public record Delivery(
        int version,
        String target,
        String kind,
        State state,
        String since,
        @Nullable String lastDelivered,
        @Nullable String failingSince,
        int attempts,
        @Nullable String waiting,
        @Nullable String error,
        List<Refused> refused) {
    private static final int VERSION = 1;
    private static final int REFUSALS_KEPT = 50;

    public enum State {
        /** Nothing has been sent yet. */
        IDLE,
        OK,
        FAILING,
        /** It is no longer in the configuration. */
        REMOVED;

        @JsonValue
        public String word() {
            return Fields.word(this);
        }
    }

    public record Refused(String alert, int revision, String time, String error) {}

    /** By name. */
    public static List<Delivery> all(Fleet fleet) {
        return table(fleet).all().values().stream()
                .map(node -> Json.MAPPER.convertValue(node, Delivery.class))
                .sorted(Comparator.comparing(Delivery::target))
                .toList();
    }

    static SharedTable table(Fleet fleet) {
        return fleet.table("deliveries");
    }

    static Delivery added(Target target, String now) {
        return new Delivery(VERSION, target.name, target.kind, State.IDLE, now, null, null, 0, null, null, List.of());
    }

    Delivery configured(Target as) {
        State resumed = failingSince != null ? State.FAILING : lastDelivered != null ? State.OK : State.IDLE;
        return new Delivery(
                VERSION,
                target,
                as.kind,
                resumed,
                since,
                lastDelivered,
                failingSince,
                attempts,
                waiting,
                error,
                refused);
    }

    Delivery removed() {
        return new Delivery(
                VERSION,
                target,
                kind,
                State.REMOVED,
                since,
                lastDelivered,
                failingSince,
                attempts,
                waiting,
                error,
                refused);
    }

    Delivery delivered(String now) {
        return new Delivery(VERSION, target, kind, State.OK, since, now, null, 0, null, null, refused);
    }

    Delivery failed(String now, String alert, String why) {
        return new Delivery(
                VERSION,
                target,
                kind,
                State.FAILING,
                since,
                lastDelivered,
                failingSince == null ? now : failingSince,
                attempts + 1,
                alert,
                why,
                refused);
    }

    Delivery withNothingWaiting() {
        return new Delivery(
                VERSION, target, kind, state, since, lastDelivered, failingSince, attempts, null, error, refused);
    }

    Delivery gaveUp(Refused refusal) {
        List<Refused> latest = Stream.concat(refused.stream(), Stream.of(refusal))
                .skip(Math.max(0, refused.size() + 1 - REFUSALS_KEPT))
                .toList();
        return new Delivery(
                VERSION, target, kind, state, since, lastDelivered, failingSince, attempts, null, error, latest);
    }
}
