package org.ropetwin.core.budget;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.corrosion.ChainWear;
import org.ropetwin.core.fatigue.daily.DailyDamage;
import org.ropetwin.core.fatigue.daily.Day;
import org.ropetwin.core.fatigue.daily.Days;
import org.ropetwin.core.fatigue.rate.DamageRate;

/** Adds up a rope's past, measured and not, to any time. It holds nothing that changes as the newest day's samples arrive. */
final class Accrual {
    private static final int DAYS_PER_CHECKPOINT = 64;

    /** Short enough for a chain's diameter to be taken as steady. */
    static final long STEP = 30 * Times.DAY;

    /** What it is worked out from. {@code weightings} has one for each of the {@code periods} that are filled. */
    record Inputs(Days closed, ChainWear wear, List<Period> periods, List<DamageRate.Weighting> weightings) {}

    /** From the start of service. The arrays have a place for each fill. */
    static final class Sums {
        double measured;
        double measuredFactored;
        /** What the chain as it was found adds to the measured damage. */
        double worn;

        double wornFactored;
        /** What is estimated from motion where there are no samples, with the chain as it was found. */
        DamageSum inGaps = DamageSum.NONE;

        final double[] seconds;
        final double[] weightedSeconds;

        Sums(int fills) {
            seconds = new double[fills];
            weightedSeconds = new double[fills];
        }

        Sums copy() {
            Sums copy = new Sums(seconds.length);
            copy.measured = measured;
            copy.measuredFactored = measuredFactored;
            copy.worn = worn;
            copy.wornFactored = wornFactored;
            System.arraycopy(seconds, 0, copy.seconds, 0, seconds.length);
            System.arraycopy(weightedSeconds, 0, copy.weightedSeconds, 0, seconds.length);
            return copy;
        }
    }

    private final Inputs inputs;
    private final NavigableMap<Long, Sums> checkpoints = new TreeMap<>();

    Accrual(Inputs inputs) {
        this.inputs = inputs;
        checkpoints.put(Times.DAWN, new Sums(inputs.periods().size()));
        DailyDamage closed = new DailyDamage(inputs.closed(), null);
        List<Day> days = inputs.closed().list();
        for (int i = 0; i < days.size(); i++) {
            if ((days.size() - 1 - i) % DAYS_PER_CHECKPOINT == 0) {
                checkpoints.put(days.get(i).to(), until(days.get(i).to(), closed));
            }
        }
    }

    Sums until(long time, DailyDamage days) {
        Map.Entry<Long, Sums> known = Objects.requireNonNull(checkpoints.floorEntry(Math.max(Times.DAWN, time)));
        Sums sums = known.getValue().copy();
        Period period = new Period(known.getKey(), time);
        long reached = period.from();
        for (Day day : days.during(period)) {
            double share = day.shareIn(period);
            double more = inputs.wear().found(day.middle()) - 1;
            sums.measured += share * day.damage();
            sums.measuredFactored += share * day.factored();
            sums.worn += share * day.damage() * more;
            sums.wornFactored += share * day.factored() * more;
            fill(sums, new Period(reached, day.from()).within(period), 1);
            if (day.covered() < day.to() - day.from()) {
                fill(
                        sums,
                        new Period(day.from(), day.to()).within(period),
                        1 - (double) day.covered() / (day.to() - day.from()));
            }
            reached = Math.max(reached, day.to());
        }
        fill(sums, new Period(reached, time), 1);
        return sums;
    }

    /** {@code unmeasured} is the share of the stretch that has no usable samples. */
    private void fill(Sums sums, Period stretch, double unmeasured) {
        for (int i = 0; i < inputs.periods().size() && !stretch.isEmpty(); i++) {
            Period part = stretch.within(inputs.periods().get(i));
            long step = inputs.wear().equals(ChainWear.NONE) ? Times.END : STEP;
            for (long from = part.from(); from < part.to(); from += step) {
                long to = Math.min(part.to(), from + step);
                sums.seconds[i] += unmeasured * Times.seconds(to - from);
                sums.weightedSeconds[i] += unmeasured
                        * inputs.weightings().get(i).seconds(new Period(from, to))
                        * inputs.wear().found(from + (to - from) / 2);
            }
        }
    }
}
