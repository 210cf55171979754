package org.ropetwin.core.budget;

import org.ropetwin.core.fatigue.daily.DailyDamage;
import org.ropetwin.core.fatigue.daily.Days;
import org.ropetwin.core.ledger.Life;
import org.ropetwin.core.mechanism.TwinState;

/** Takes the time that a floater's motion stands in for out of a load cell's unmeasured time. */
record GapsFilled(Accrual byMotion, Accrual byNothing) {
    static GapsFilled of(TwinState state, Life life, Accrual.Inputs measured, DailyDamage filled) {
        Accrual.Inputs inputs =
                new Accrual.Inputs(filled.closed(), measured.wear(), measured.periods(), measured.weightings());
        return state.remember(
                "gaps filled " + life.name(),
                inputs,
                () -> new GapsFilled(
                        new Accrual(inputs),
                        new Accrual(
                                new Accrual.Inputs(Days.NONE, inputs.wear(), inputs.periods(), inputs.weightings()))));
    }

    /** Changes and returns {@code sums}, which are the load cell's up to that time. */
    Accrual.Sums addTo(Accrual.Sums sums, long time, DailyDamage filled) {
        Accrual.Sums motion = byMotion.until(time, filled);
        Accrual.Sums all = byNothing.until(time, DailyDamage.NONE);
        for (int i = 0; i < sums.seconds.length; i++) {
            // Under a millisecond is rounding.
            double left = sums.seconds[i] - (all.seconds[i] - motion.seconds[i]);
            sums.weightedSeconds[i] = left < 1e-3
                    ? 0
                    : Math.max(0, sums.weightedSeconds[i] - (all.weightedSeconds[i] - motion.weightedSeconds[i]));
            sums.seconds[i] = left < 1e-3 ? 0 : left;
        }
        sums.inGaps = new DamageSum(motion.measured + motion.worn, motion.measuredFactored + motion.wornFactored);
        return sums;
    }
}
