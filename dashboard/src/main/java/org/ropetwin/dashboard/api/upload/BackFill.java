package org.ropetwin.dashboard.api.upload;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.ropetwin.core.Samples;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.fleet.Fleet;
import org.ropetwin.dashboard.work.Waiting;

/**
 * Feeds an upload's blocks to live twins no faster than they count them. Live readings share the twins' queues, so they
 * never have more than two rounds of blocks ahead of them.
 */
final class BackFill {
    static final int BLOCKS_A_ROUND = 64;

    private final Fleet fleet;
    private final String upload;
    private final List<CompletableFuture<?>> round = new ArrayList<>();
    private final Set<String> fed = new LinkedHashSet<>();
    private CompletableFuture<?> lastRound = CompletableFuture.completedFuture(null);

    BackFill(Fleet fleet, String upload) {
        this.fleet = fleet;
        this.upload = upload;
    }

    void add(String twin, String channel, Samples block) {
        round.add(fleet.record(twin, new Event.Readings(channel, block, upload)));
        fed.add(twin);
        if (round.size() == BLOCKS_A_ROUND) {
            endRound();
        }
    }

    /** Returns once every block is stored and counted. */
    void finish() {
        endRound();
        Waiting.on(lastRound);
    }

    private void endRound() {
        fed.forEach(twin -> round.add(fleet.submit(twin, Event.Statement.barrier())));
        Waiting.on(lastRound);
        lastRound = CompletableFuture.allOf(round.toArray(CompletableFuture[]::new));
        round.clear();
        fed.clear();
    }
}
