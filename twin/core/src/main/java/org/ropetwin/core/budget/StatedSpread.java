package org.ropetwin.core.budget;

import org.ropetwin.core.Period;
import org.ropetwin.core.Words;
import org.ropetwin.core.fatigue.rate.DamageRate;

/** A rate with the range that the owner gives it. */
record StatedSpread(DamageRate rate, double times) implements DamageRate {
    @Override
    public double perSecond() {
        return rate.perSecond();
    }

    @Override
    public Weighting weighting() {
        return rate.weighting();
    }

    @Override
    public double factor() {
        return rate.factor();
    }

    @Override
    public double factorToCome() {
        return rate.factorToCome();
    }

    @Override
    public double toCome(Period period) {
        return rate.toCome(period);
    }

    @Override
    public double spread(double seconds) {
        return times;
    }

    @Override
    public String source() {
        return rate.source();
    }

    @Override
    public String uncertainty() {
        return "Within a factor of " + Words.number(times) + ", as stated in the ledger";
    }
}
