package org.ropetwin.dashboard.api.upload;

import io.micronaut.http.HttpStatus;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.DoubleConsumer;
import org.ropetwin.core.Json;
import org.ropetwin.core.Samples;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.asset.Structures;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.event.Reply;
import org.ropetwin.core.fleet.Fleet;
import org.ropetwin.dashboard.access.Reach;
import org.ropetwin.dashboard.api.http.Problem;
import org.ropetwin.dashboard.api.twin.StructureStatements;
import org.ropetwin.dashboard.work.Waiting;
import org.ropetwin.ingest.upload.ChannelData;
import org.ropetwin.ingest.upload.Inlet;
import org.ropetwin.ingest.upload.ReadUpload;
import org.ropetwin.ingest.upload.UploadEntries;
import org.ropetwin.mechanics.BadInputException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Puts an upload into the twins, and takes one out again. */
final class UploadWriter {
    private static final Logger LOG = LoggerFactory.getLogger(UploadWriter.class);

    /** So many channels are fed by turns, which keeps several of the twins' threads at work. */
    private static final int CHANNELS_AT_ONCE = 4;

    private record Feeding(Inlet inlet, Iterator<Samples> blocks) {}

    private final Fleet fleet;
    private final StructureStatements structures;
    private final String by;
    private final Reach reach;

    UploadWriter(Fleet fleet, StructureStatements structures, String by, Reach reach) {
        this.structures = structures;
        this.fleet = fleet;
        this.by = by;
        this.reach = reach;
    }

    /** Returns once the twins have taken it all. If it fails or is stopped on the way, it is retracted. */
    void store(ReadUpload upload, String id, DoubleConsumer progress) {
        Asset own = upload.target().twin();
        if (fleet.asset(own.id()).isEmpty()) {
            require(Waiting.on(fleet.submit(own.id(), Event.Statement.define(by, own.definition()))), own.id());
        }
        Map<String, CompletableFuture<Reply>> replies = new LinkedHashMap<>();
        UploadEntries.of(upload, id)
                .forEach((twin, entry) -> replies.put(twin, fleet.submit(twin, Event.Statement.of(by, entry.body()))));
        if (replies.values().stream().allMatch(reply -> Waiting.on(reply).outcome() == Reply.Outcome.UNCHANGED)) {
            throw new Problem(HttpStatus.CONFLICT, "Another instance is storing these files just now, as " + id);
        }
        try {
            replies.forEach((twin, reply) -> require(Waiting.on(reply), twin));
            feed(upload, id, progress);
        } catch (RuntimeException e) {
            abandon(id, replies);
            throw e;
        }
    }

    private void feed(ReadUpload upload, String id, DoubleConsumer progress) {
        BackFill feed = new BackFill(fleet, id);
        Iterator<ChannelData> waiting = upload.channels().iterator();
        Deque<Feeding> turns = new ArrayDeque<>();
        double total = (double) upload.size();
        long done = 0;
        while (waiting.hasNext() || !turns.isEmpty()) {
            if (waiting.hasNext() && turns.size() < CHANNELS_AT_ONCE) {
                ChannelData channel = waiting.next();
                turns.add(new Feeding(channel.inlet(), channel.blocks()));
                continue;
            }
            Feeding next = turns.remove();
            if (next.blocks.hasNext()) {
                Samples block = next.blocks.next();
                feed.add(next.inlet.twin().id(), next.inlet.channel().name(), block);
                done += block.size();
                progress.accept((double) done / total);
                turns.add(next);
            }
        }
        feed.finish();
    }

    private void abandon(String id, Map<String, CompletableFuture<Reply>> entries) {
        try {
            retract(
                    id,
                    entries.keySet().stream()
                            .filter(twin -> Waiting.on(Objects.requireNonNull(entries.get(twin)))
                                            .problem()
                                    == null)
                            .toList(),
                    "It was stopped, or failed, before its end");
        } catch (RuntimeException e) {
            LOG.warn("The upload {} broke off. It is undone when its files are sent again", id, e);
        }
    }

    /** {@code twins} are some in which it stands. A structure among them takes it out of all its ropes. */
    void retract(String id, List<String> twins, String reason) {
        Optional<String> structure = twins.stream().filter(Structures::isKey).findFirst();
        if (structure.isPresent()) {
            structures.retract(Structures.name(structure.get()), by, reach, id, reason);
        } else {
            twins.forEach(twin -> require(Waiting.on(fleet.submit(twin, retraction(id, reason))), twin));
        }
    }

    private Event.Statement retraction(String id, String reason) {
        return Event.Statement.of(
                by,
                Json.MAPPER
                        .createObjectNode()
                        .put("type", "retraction")
                        .put("of", id)
                        .put("reason", reason));
    }

    private static void require(Reply reply, String twin) {
        if (reply.problem() != null) {
            throw new BadInputException(
                    (Structures.isKey(twin) ? Structures.name(twin) : twin) + " refused it. " + reply.problem());
        }
    }
}
