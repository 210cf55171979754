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
            long end = Math.min((now + 1) * LineLoad.SLOT, meter.until(times[i]));
            for (; i < times.length && times[i] < end; i++) {
                if (!stage.excluded() && values[i] >= stage.low() && values[i] <= stage.high()) {
                    sum += values[i] * stage.scale() + stage.offset();
                    count++;
                }
            }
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
}
