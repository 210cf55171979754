package org.ropetwin.core.track;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ropetwin.core.Period;
import org.ropetwin.core.Samples;
import org.ropetwin.core.Times;
import org.ropetwin.core.store.MemoryStore;

/** Holds the remembered peak of a sliding window to a plain search of the samples. */
class SlidingPeakTest {
    private static final Meter METER = new Meter(
            List.of(Times.DAWN),
            List.of(new Meter.Stage(
                    1,
                    0,
                    0,
                    0,
                    false,
                    -1e9,
                    1e9,
                    new Meter.Checks(-1e9, 1e9, 1e9, Times.END, 0, false, 0),
                    List.of())));

    @Property(tries = 60, seed = "600")
    void findsEveryPeakAboveTheFloorAndNoOther(@ForAll long seed) {
        Random random = new Random(seed);
        double[] load = random.ints(15_000, 0, 100).asDoubleStream().toArray();
        random.ints(random.nextInt(40), 0, load.length).forEach(i -> load[i] = 100 + random.nextInt(5));
        int width = 1 + random.nextInt(random.nextBoolean() ? 300 : 6_000);
        double floor = 98 + random.nextInt(4);
        Track track = new Track(new MemoryStore(), "T", METER, null);
        double[] arrived = new double[load.length];
        List<Runnable> late = new ArrayList<>();

        for (int sent = 0; sent < load.length; ) {
            int from = sent;
            sent = Math.min(load.length, sent + 1 + random.nextInt(400));
            double[] block = Arrays.copyOfRange(load, from, sent);
            Runnable send = () -> {
                track.add(Samples.regular(from * Times.SECOND, 1, block), 0);
                track.work(Integer.MAX_VALUE);
                System.arraycopy(block, 0, arrived, from, block.length);
            };
            late.add(random.nextInt(late.size() + 1), send);
            while (late.size() > (random.nextInt(10) == 0 ? 2 : 0)) {
                late.remove(0).run();
            }

            int start = Math.max(0, sent - width);
            int highest = IntStream.range(start, sent)
                    .reduce((best, next) -> arrived[next] > arrived[best] ? next : best)
                    .orElseThrow();
            Tally.Extremes found = track.history().peak(new Period(start * Times.SECOND, Times.END), floor);
            if (arrived[highest] > floor) {
                assertThat(found.max()).isEqualTo(arrived[highest]);
                assertThat(found.maxTime()).isEqualTo(highest * Times.SECOND);
            } else {
                assertThat(found.max()).isLessThanOrEqualTo(floor);
            }
        }
    }
}
