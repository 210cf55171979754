package org.ropetwin.ingest.upload;

import org.jspecify.annotations.Nullable;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.asset.Channel;

/**
 * A channel that an upload can feed.
 *
 * @param label as a map writes it: {@code S01/T1} for a rope of the structure, else the channel's name
 * @param twin the rope or structure that has the channel
 */
public record Inlet(String label, Asset twin, Channel channel) {
    boolean isGoverning() {
        return twin.loadChannel().filter(channel.name()::equals).isPresent();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Inlet inlet && inlet.label.equals(label);
    }

    @Override
    public int hashCode() {
        return label.hashCode();
    }
}
