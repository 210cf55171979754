package org.ropetwin.ingest.live.payload;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Samples;

/**
 * What a message says about one channel, before it is checked against the asset.
 *
 * @param unit the one that the payload named, if any
 * @param rateHz of a regular block; 0 for samples that each came with their own time
 */
public record ChannelReading(
        String asset, String channel, @Nullable String unit, double rateHz, Samples samples) {
    public ChannelReading with(Samples other) {
        return new ChannelReading(asset, channel, unit, rateHz, other);
    }

    public ChannelReading of(String other) {
        return new ChannelReading(other, channel, unit, rateHz, samples);
    }

    public ChannelReading only(IntPredicate index) {
        int[] kept = IntStream.range(0, samples.size()).filter(index).toArray();
        return with(new Samples(
                Arrays.stream(kept).mapToLong(i -> samples.times()[i]).toArray(),
                Arrays.stream(kept).mapToDouble(i -> samples.values()[i]).toArray(),
                samples.periodMicros()));
    }
}
