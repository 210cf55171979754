package org.ropetwin.core.force;

import java.util.Map;
import java.util.NavigableMap;
import java.util.function.Consumer;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.codec.ByteWriter;
import org.ropetwin.core.force.MinuteMeans.Minute;
import org.ropetwin.core.review.Point;
import org.ropetwin.core.signal.HeldValues;
import org.ropetwin.core.signal.Tally;

/** The ten-minute mean of a load channel against the baseline, once for each minute that has samples. */
public final class MeanForceCheck extends BaselineCheck {
    private final MinuteMeans means;

    public MeanForceCheck(MinuteMeans means, Setting setting) {
        super(means.signal(), setting);
        this.means = means;
    }

    @Override
    long window() {
        return 2 * MEAN_OVER + Times.MINUTE;
    }

    @Override
    ByteWriter settings() {
        return new ByteWriter().text("mean 1");
    }

    @Override
    public long clock() {
        return source.history().running(Period.ALL).lastTime(Tally.Kind.COUNTED);
    }

    /** No mean can be out of a band that all its samples are in, at any temperature that was ever measured. */
    @Override
    public long firstSuspect(Period period) {
        BaselineForce baseline = setting.baseline();
        double oneN = baseline.forceN();
        double otherN = oneN;
        if (setting.thermometer() != null) {
            Tally.Extremes temperatures =
                    setting.thermometer().history().running(Period.ALL).extremes();
            if (!temperatures.any()) {
                return period.to();
            }
            oneN = baseline.expectedN(temperatures.min());
            otherN = baseline.expectedN(temperatures.max());
        }
        double clear = baseline.tolerance() * (1 - setting.limits().deadband());
        double lowN = Math.max(oneN, otherN) * (1 - clear);
        double highN = Math.min(oneN, otherN) * (1 + clear);
        long first = source.history()
                .firstThatMayHold(
                        new Period(period.from() - MEAN_OVER, period.to()),
                        tally -> tally.extremes().min() < lowN
                                || tally.extremes().max() > highN);
        return Math.max(period.from(), first);
    }

    @Override
    public boolean scan(Period period, Consumer<Point> points) {
        NavigableMap<Long, Minute> minutes = means.in(new Period(period.from() - window(), period.to() + MEAN_OVER));
        HeldValues temperatures = new HeldValues(setting.thermometer(), period);
        minutes.subMap(Times.floor(period.from(), Times.MINUTE), period.to()).forEach((start, minute) -> {
            NavigableMap<Long, Minute> behind = minutes.subMap(start - MEAN_OVER, false, start, true);
            long samples = samples(behind);
            // At the start of a record or after a gap, the first seconds are no ten-minute mean if more follow.
            boolean firm = samples >= 0.8 * samples(minutes.subMap(start, false, start + MEAN_OVER, true)) - 1;
            boolean afterGap = minutes.subMap(start - 2 * MEAN_OVER, false, start - MEAN_OVER, true)
                    .isEmpty();
            Map.Entry<Long, Minute> before = minutes.lowerEntry(start);
            judge(
                    new Force(
                            afterGap ? behind.firstEntry().getValue().first : minute.first,
                            minute.last,
                            () -> before != null
                                    ? before.getValue().last
                                    : source.history().lastCountedBefore(start),
                            minute.recorded,
                            behind.values().stream()
                                            .mapToDouble(each -> each.sum)
                                            .sum()
                                    / samples,
                            firm),
                    temperatures,
                    points);
        });
        return true;
    }

    private static long samples(Map<Long, Minute> minutes) {
        return minutes.values().stream().mapToLong(each -> each.samples).sum();
    }
}
