package org.ropetwin.core.event;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.ropetwin.core.view.Alert;
import org.ropetwin.core.view.Summary;

/** What a twin gives out. The host passes each on in the same transaction as the twin's own writes. */
public interface Effects {
    Effects NONE = new Effects() {};

    /** The asset was created or changed, or {@code retired}. Comes before the reply. */
    default void defined(JsonNode definition, boolean retired) {}

    default void replied(Reply reply) {}

    /** At once when something other than the load changed; otherwise about once a second while samples arrive. */
    default void summarised(Summary summary) {}

    default void alerted(Alert alert) {}

    /** Run it elsewhere and give the result back as an event. Asked again after a restart. */
    default void solve(Solve solve) {}

    /** Work that reads no store, to be done away from the twin's thread. The twin looks for its result at later ticks, and asks again after a restart. */
    default void compute(Runnable work, boolean urgent) {
        work.run();
    }

    /** The same for work with a result. A fault of the program is thrown when that is taken, so that the twin reports it. */
    default <T> void compute(CompletableFuture<T> result, Supplier<T> work, boolean urgent) {
        compute(
                () -> {
                    try {
                        result.complete(work.get());
                    } catch (RuntimeException | StackOverflowError e) {
                        result.completeExceptionally(e);
                    }
                },
                urgent);
    }

    /** For the {@link org.ropetwin.core.line.StructureWatch} of the asset's structure. */
    default void loaded(MeanTensions load) {}

    /** For another twin's log: between a rope and its structure, or its neighbour. */
    default void sent(String twin, Event event) {}

    /** Readings that the twin could not take, since the asset changed after they were admitted. */
    default void refused(Event.Readings readings, String reason) {}
}
