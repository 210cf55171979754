package org.ropetwin.core.line;

import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.ropetwin.core.Samples;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.event.MeanTensions;
import org.ropetwin.core.signal.Conditioning;

/** Sums tension into ten-second means. Dropouts are included, since a parted line looks like one. */
final class SlotMeans {
    private long slot = Long.MIN_VALUE;
    private double sum;
    private int count;
    private LongStream.Builder slots = LongStream.builder();
    private DoubleStream.Builder means = DoubleStream.builder();
    private int complete;

    /** Takes {@code samples[from..to)}, which follow those taken before. */
    void add(Conditioning conditioning, Samples samples, int from, int to) {
        long[] times = samples.times();
        for (int i = from; i < to; ) {
            long now = Math.floorDiv(times[i], MeanTensions.SLOT);
            if (now != slot) {
                closeSlot();
            }
            slot = now;
            Conditioning.Stage stage = conditioning.at(times[i]);
            long until = Math.min((now + 1) * MeanTensions.SLOT, conditioning.until(times[i]));
            int end = Samples.indexOf(times, i + 1, to, until);
            if (!stage.excluded()) {
                take(samples.values(), i, end, stage);
            }
            i = end;
        }
    }

    void closeSlot() {
        if (count > 0) {
            slots.add(slot);
            // To the newton, which is finer than any limit.
            means.add(Math.rint(sum / count));
            complete++;
        }
        sum = 0;
        count = 0;
    }

    private void take(double[] values, int from, int to, Conditioning.Stage stage) {
        double low = stage.low();
        double high = stage.high();
        double scale = stage.scale();
        double offset = stage.offset();
        double total = sum;
        int taken = count;
        for (int i = from; i < to; i++) {
            if (values[i] >= low && values[i] <= high) {
                total += values[i] * scale + offset;
                taken++;
            }
        }
        sum = total;
        count = taken;
    }

    int complete() {
        return complete;
    }

    /** Gives up the slots that are complete, as all that there are from one slot to another. */
    MeanTensions drain(Asset asset, long from, long to) {
        MeanTensions load = new MeanTensions(
                asset.structure() == null ? "~" + asset.id() : asset.structure(),
                asset.id(),
                asset.neighbours(),
                asset.limits().lineDrop(),
                asset.limits().neighbourRise(),
                asset.kind() == Asset.Kind.HOIST_ROPE,
                slots.build().toArray(),
                means.build().toArray(),
                from,
                to);
        slots = LongStream.builder();
        means = DoubleStream.builder();
        complete = 0;
        return load;
    }
}
