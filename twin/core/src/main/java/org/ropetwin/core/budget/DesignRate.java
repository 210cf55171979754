package org.ropetwin.core.budget;

import org.ropetwin.core.Times;
import org.ropetwin.core.fatigue.rate.DamageRate;
import org.ropetwin.core.ledger.DesignDamage;

/** The design's damage, spread evenly over the year. */
record DesignRate(DesignDamage design) implements DamageRate {
    /** Our proposal. Ranges that are out by 25 % move the damage by this much at a slope of 5, and by 2 at a slope of 3. */
    static final double SPREAD = 3;

    @Override
    public double perSecond() {
        return design.perYear() / Times.YEAR_SECONDS;
    }

    @Override
    public Weighting weighting() {
        return Weighting.EVEN;
    }

    @Override
    public double factor() {
        return design.perYear() > 0 ? design.factoredPerYear() / design.perYear() : 1;
    }

    @Override
    public double spread(double seconds) {
        return SPREAD;
    }

    @Override
    public String source() {
        return design.source();
    }

    @Override
    public String uncertainty() {
        return "A design's rate is taken to hold within a factor of 3, which is our proposal";
    }
}
