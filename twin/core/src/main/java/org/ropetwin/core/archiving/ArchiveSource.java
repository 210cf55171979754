package org.ropetwin.core.archiving;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ropetwin.core.archive.ArchiveIndex;
import org.ropetwin.core.asset.Channel;
import org.ropetwin.core.signal.Signals;
import org.ropetwin.core.store.Key;
import org.ropetwin.core.store.Store;

/**
 * Records by time that are archived together: a channel's, or a line's means.
 *
 * @param kinds the letters and digits that tell its series apart, in the order in which they move
 */
public record ArchiveSource(String name, String unit, List<Character> kinds, Function<Store, ArchiveIndex> index) {
    private static final List<Character> OF_A_CHANNEL = Stream.concat(
                    Stream.of(Key.OfSignal.CHUNK.letter), Signals.TALLY_KINDS.stream())
            .toList();

    public static ArchiveSource of(Channel channel) {
        return new ArchiveSource(
                channel.name(),
                channel.unit().symbol(),
                OF_A_CHANNEL,
                store -> new ArchiveIndex(store, channel.name()));
    }
}
