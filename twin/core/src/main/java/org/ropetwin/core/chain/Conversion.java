package org.ropetwin.core.chain;

import org.ropetwin.core.cases.LoadCases;
import org.ropetwin.core.cases.LoadCycles;
import org.ropetwin.mechanics.chain.MeanLoadCurve;
import org.ropetwin.mechanics.fatigue.MinerRule;
import org.ropetwin.mechanics.fatigue.SnCurve;

/**
 * How damage that was not measured is put on the mean-load curve.
 *
 * @param ratio damage on that curve at grade 1, over the standard's. NaN if the one cannot be had from the other
 */
record Conversion(double ratio, Basis basis) {
    enum Basis {
        MEASURED_CYCLES,
        LOAD_CASES,
        ASSUMED_MEAN
    }

    static Conversion ofCases(LoadCases cases, MinerRule rule, MeanLoadCurve curve) {
        double damage = 0;
        for (LoadCycles.Cycle cycle : cases.year().list()) {
            if (cycle.rangeN() >= rule.working().ignoreBelowN()) {
                damage += cycle.count() * curve.damageWhenNew(cycle.rangeN(), cycle.meanN());
            }
        }
        double standard = cases.on(rule).damage();
        return new Conversion(standard > 0 ? damage / standard : Double.NaN, Basis.LOAD_CASES);
    }

    /** On two curves of one slope, the ranges do not matter. {@code mean} is a share of the breaking load. */
    static Conversion atMean(double mean, MinerRule rule, MeanLoadCurve curve) {
        double rangeN = curve.breakingLoadN() / 10;
        SnCurve standard = rule.curve();
        boolean parallel =
                standard.slope() == MeanLoadCurve.SLOPE && standard.knee() == null && standard.meanLoadExponent() == 0;
        return new Conversion(
                parallel
                        ? rule.cyclesToFailure(rangeN) * curve.damageWhenNew(rangeN, mean * curve.breakingLoadN())
                        : Double.NaN,
                Basis.ASSUMED_MEAN);
    }

    boolean isKnown() {
        return !Double.isNaN(ratio);
    }

    Conversion orLarger(Conversion other) {
        return !isKnown() || other.ratio > ratio ? other : this;
    }
}
