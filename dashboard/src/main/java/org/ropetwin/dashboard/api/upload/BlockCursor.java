package org.ropetwin.dashboard.api.upload;

import java.util.Iterator;
import java.util.function.Consumer;
import org.ropetwin.core.Samples;

/** One channel's blocks, taken a stretch of time at a time. */
final class BlockCursor {
    private final Iterator<Samples> blocks;
    private final long shift;
    private Samples rest = new Samples(new long[0], new double[0], 0);

    /** {@code shift} is added to every time. */
    BlockCursor(Iterator<Samples> blocks, long shift) {
        this.blocks = blocks;
        this.shift = shift;
    }

    /** Gives what has not been taken yet, up to and including a time. */
    void takeUntil(long time, Consumer<Samples> sink) {
        while (rest.size() > 0 || blocks.hasNext()) {
            if (rest.size() == 0) {
                rest = blocks.next().shifted(shift);
            }
            int count = Samples.indexOf(rest.times(), 0, rest.size(), time + 1);
            if (count == 0) {
                return;
            }
            sink.accept(rest.slice(0, count));
            rest = rest.slice(count, rest.size());
        }
    }
}
