package org.ropetwin.core.fleet;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Messages that could not be used, kept with their reasons so that they can be sent again. */
public interface Refusals {
    /**
     * One message that was set aside.
     *
     * @param source mqtt, bridge, http or twin
     * @param format how to decode {@code payload} again
     */
    record Refusal(
            String id,
            String time,
            String source,
            String topic,
            @Nullable String asset,
            @Nullable String channel,
            String format,
            String reason,
            byte[] payload) {}

    /** {@code total} counts all that wait, for the asset if one was named. {@code next} continues the list. */
    record Page(long total, List<Refusal> refused, @Nullable String next) {}

    /** Completes once it is stored for good. */
    CompletableFuture<Void> add(Refusal refusal);

    /** Newest first. Blocks. */
    Page list(@Nullable String asset, @Nullable String next, int limit);

    /** Takes one off the list, after it was sent again. */
    CompletableFuture<Void> remove(String id);
}
