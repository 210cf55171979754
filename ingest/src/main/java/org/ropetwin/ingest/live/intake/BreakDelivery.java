package org.ropetwin.ingest.live.intake;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Json;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.asset.Segment;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.event.Reply;
import org.ropetwin.core.fleet.Fleet;
import org.ropetwin.core.statement.BreakEvent;
import org.ropetwin.core.statement.Statement;
import org.ropetwin.mechanics.BadInputException;

/** Takes the wire breaks of a message to their twins, as one statement for each asset. */
final class BreakDelivery {
    /** {@code replies} are those of the twins that took their breaks. */
    record Delivered(List<Reply> replies, List<BadInputException> faults) {}

    private final Fleet fleet;
    private final String by;
    private final long arrival;
    private final boolean allOrNothing;
    private final List<BadInputException> faults = new ArrayList<>();

    BreakDelivery(Fleet fleet, String by, long arrival, boolean allOrNothing) {
        this.fleet = fleet;
        this.by = by;
        this.arrival = arrival;
        this.allOrNothing = allOrNothing;
    }

    /** Completes once every twin has answered, since only a twin can tell whether a break fits the rope of its time. */
    CompletableFuture<Delivered> deliver(Map<String, List<ObjectNode>> breaks) {
        boolean known =
                breaks.keySet().stream().allMatch(asset -> fleet.asset(asset).isPresent());
        return (known ? CompletableFuture.<Void>completedFuture(null) : fleet.catchUp()).thenCompose(done -> {
            Map<String, List<ObjectNode>> sound = new LinkedHashMap<>(breaks);
            sound.replaceAll(this::screened);
            List<CompletableFuture<Reply>> replies = sound.entrySet().stream()
                    .filter(each -> !each.getValue().isEmpty() && (faults.isEmpty() || !allOrNothing))
                    .map(each -> fleet.submit(each.getKey(), Event.Statement.of(by, statement(each.getValue()))))
                    .toList();
            return CompletableFuture.allOf(replies.toArray(CompletableFuture[]::new))
                    .thenApply(all -> delivered(
                            replies.stream().map(CompletableFuture::join).toList()));
        });
    }

    private Delivered delivered(List<Reply> replies) {
        replies.stream()
                .map(Reply::problem)
                .filter(Objects::nonNull)
                .map(BadInputException::new)
                .forEach(faults::add);
        return new Delivered(
                replies.stream().filter(reply -> reply.problem() == null).toList(), faults);
    }

    private static ObjectNode statement(List<ObjectNode> events) {
        ObjectNode body = Json.MAPPER.createObjectNode().put("type", "breaks");
        body.putArray("breaks").addAll(events);
        return body;
    }

    private List<ObjectNode> screened(String id, List<ObjectNode> events) {
        List<ObjectNode> sound = new ArrayList<>();
        try {
            Asset asset = Admission.open(fleet, id);
            if (asset.segments().stream().noneMatch(Segment::hasWires)) {
                throw new BadInputException("asset: '" + id + "' is not a rope whose broken wires are counted");
            }
            if (events.size() > Statement.WireBreaks.MOST
                    || Json.bytes(statement(events)).length > Statement.WireBreaks.LARGEST_BYTES) {
                throw new BadInputException("the message holds too many breaks. Send a few thousand at a time");
            }
            for (int i = 0; i < events.size(); i++) {
                try {
                    BreakEvent.read(new Fields(events.size() == 1 ? "" : "breaks[" + i + "]", events.get(i)), arrival)
                            .requirePlaceOn(asset);
                    sound.add(events.get(i));
                } catch (BadInputException e) {
                    faults.add(e);
                }
            }
        } catch (BadInputException e) {
            faults.add(e);
        }
        return sound;
    }
}
