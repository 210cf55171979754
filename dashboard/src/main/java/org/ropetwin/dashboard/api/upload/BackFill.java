package org.ropetwin.dashboard.api.upload;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import org.ropetwin.core.Samples;
import org.ropetwin.core.event.Event;
import org.ropetwin.core.fleet.Fleet;
import org.ropetwin.dashboard.work.Waiting;

/**
 * Feeds a file's blocks to a live twin no faster than it counts them. Live readings share the twin's queue, so they
 * never have more than two rounds of blocks ahead of them.
 */
final class BackFill implements BiConsumer<String, Samples> {
    static final int BLOCKS_A_ROUND = 64;

    private final Fleet fleet;
    private final String asset;
    private final List<CompletableFuture<?>> round = new ArrayList<>();
    private CompletableFuture<?> lastRound = CompletableFuture.completedFuture(null);

    BackFill(Fleet fleet, String asset) {
        this.fleet = fleet;
        this.asset = asset;
    }

    @Override
    public void accept(String channel, Samples block) {
        round.add(fleet.record(asset, new Event.Readings(channel, block)));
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
        round.add(fleet.submit(asset, Event.Statement.barrier()));
        Waiting.on(lastRound);
        lastRound = CompletableFuture.allOf(round.toArray(CompletableFuture[]::new));
        round.clear();
    }
}
