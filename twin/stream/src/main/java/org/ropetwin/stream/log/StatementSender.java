package org.ropetwin.stream.log;

import java.time.Duration;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.event.Reply;
import org.ropetwin.core.fleet.UnavailableException;
import org.ropetwin.stream.kafka.Futures;
import org.ropetwin.stream.table.FleetTable;
import org.ropetwin.stream.table.OpenImports;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Appends statements to the log, and waits for their twins' replies. */
@SuppressWarnings("FutureReturnValueIgnored")
public final class StatementSender implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(StatementSender.class);

    /** An import takes as long as it takes, provided that some twin replies in this time. */
    private static final Duration LONGEST_SILENCE = Duration.ofMinutes(2);

    private final EventLog log;
    private final FleetTable table;
    private final ExecutorService importer = Executors.newSingleThreadExecutor(Futures.threads("import"));

    public StatementSender(EventLog log, FleetTable table) {
        this.log = log;
        this.table = table;
    }

    public CompletableFuture<Reply> submit(String asset, Event.Statement statement) {
        CompletableFuture<Reply> reply = table.expect(asset, statement.request());
        log.append(asset, statement).whenComplete((done, problem) -> {
            if (problem != null) {
                reply.completeExceptionally(problem);
            }
        });
        return Futures.limited(
                reply,
                "The twin did not reply in time. What was sent may still take effect; sending it again with the same id counts once.");
    }

    public CompletableFuture<Map<String, Reply>> submitAll(Map<String, Event.Statement> statements) {
        Map<String, Event.Statement> copy = new LinkedHashMap<>(statements);
        return CompletableFuture.supplyAsync(() -> importAll(copy), importer);
    }

    private Map<String, Reply> importAll(Map<String, Event.Statement> statements) {
        String id = UUID.randomUUID().toString();
        Map<String, CompletableFuture<Reply>> awaited = new LinkedHashMap<>();
        statements.forEach((asset, statement) -> awaited.put(asset, table.expect(asset, statement.request())));
        try {
            Futures.await(table.imports().announce(id, statements.keySet()));
            log.appendAll(statements);
            awaitReplies(awaited.values(), () -> table.imports().announce(id, statements.keySet()));
            Map<String, Reply> replies = new LinkedHashMap<>();
            awaited.forEach((asset, reply) -> replies.put(asset, reply.join()));
            return replies;
        } finally {
            awaited.values().forEach(reply -> reply.cancel(false));
            try {
                Futures.await(table.imports().end(id));
            } catch (UnavailableException e) {
                LOG.warn("An import's assets will be listed within a minute: {}", e.getMessage());
            }
        }
    }

    private static void awaitReplies(Collection<CompletableFuture<Reply>> awaited, Runnable renew) {
        CompletableFuture<Void> all = CompletableFuture.allOf(awaited.toArray(CompletableFuture[]::new));
        Duration step = OpenImports.LAPSES_AFTER.dividedBy(4);
        Duration silence = Duration.ZERO;
        for (long replied = 0; !Futures.completesWithin(all, step); ) {
            long now = awaited.stream().filter(CompletableFuture::isDone).count();
            silence = now > replied ? Duration.ZERO : silence.plus(step);
            replied = now;
            if (silence.compareTo(LONGEST_SILENCE) >= 0) {
                throw new UnavailableException(
                        "The whole import is stored, but only " + replied + " of its " + awaited.size()
                                + " twins have replied. The rest take it when they run again; there is no need to send it again.",
                        null);
            }
            renew.run();
        }
    }

    @Override
    public void close() {
        importer.shutdownNow();
    }
}
