package org.ropetwin.core.line;

import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.ropetwin.core.Samples;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.track.Meter;

/** Sums a line's newest tension into ten-second means. Dropouts are included, since a parted line looks like one. */
public final class LineLoads {
    private long slot = Long.MIN_VALUE;
    private double sum;
    private int count;

    /** Takes {@code samples[from..]}, and gives the slots that they complete. */
    public Optional<LineLoad> add(Asset asset, Meter meter, Samples samples, int from) {
        NavigableMap<Long, Double> means = new TreeMap<>();
        long[] times = samples.times();
        double[] values = samples.values();
        for (int i = from; i < times.length; ) {
            long now = Math.floorDiv(times[i], LineLoad.SLOT);
            if (now != slot && count > 0) {
                means.put(slot, sum / count);
                sum = 0;
                count = 0;
            }
            slot = now;
            Meter.Stage stage = meter.at(times[i]);
            long until = Math.min((now + 1) * LineLoad.SLOT, meter.until(times[i]));
            int end = Samples.indexOf(times, i + 1, times.length, until);
            if (!stage.excluded()) {
                take(values, i, end, stage);
            }
            i = end;
        }
        return means.isEmpty()
                ? Optional.empty()
                : Optional.of(new LineLoad(
                        asset.structure() == null ? "~" + asset.id() : asset.structure(),
                        asset.id(),
                        asset.neighbours(),
                        asset.limits().lineDrop(),
                        asset.limits().neighbourRise(),
                        means.keySet().stream().mapToLong(Long::longValue).toArray(),
                        means.values().stream().mapToDouble(Double::doubleValue).toArray()));
    }

    private void take(double[] values, int from, int to, Meter.Stage stage) {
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
}
