package org.ropetwin.mechanics.fatigue;

import org.jspecify.annotations.Nullable;
import org.ropetwin.mechanics.BadInputException;
import org.ropetwin.mechanics.Inputs;

/**
 * One constant-amplitude fatigue test.
 *
 * @param loadRatio least over greatest stress; null if the tests need no mean-stress correction
 * @param areaLoss the broken share of the metal area at the end: 1 for failure, 0 for a run-out
 * @param wireStrengthPa needed, with the load ratio, to extrapolate a test that was stopped early
 */
public record Specimen(
        String name,
        double rangePa,
        @Nullable Double loadRatio,
        double cycles,
        double areaLoss,
        @Nullable Double wireStrengthPa) {

    public Specimen {
        Inputs.positive("stress range", rangePa);
        Inputs.positive("number of cycles", cycles);
        Inputs.between("area loss", areaLoss, 0, 1);
        Inputs.require(
                loadRatio == null || (loadRatio >= 0 && loadRatio < 1), "the load ratio must be from 0 to below 1");
        if (wireStrengthPa != null) {
            Inputs.require(
                    rangePa / (1 - (loadRatio == null ? 0 : loadRatio)) < wireStrengthPa,
                    "the peak stress, range / (1 - load ratio), must be below the wire strength");
        }
    }

    /** The cycles at which the test would have failed, and at least those that it ran: Eq 9 to 11. */
    public double cyclesToFailure() {
        return areaLoss == 1 ? cycles : cycles / Math.min(1, AreaLoss.usedLife(areaLoss, peak(ratio())));
    }

    /** The cycles at which it reached, or would have reached, this loss. */
    public double cyclesToLoss(double loss) {
        return cycles / AreaLoss.usedLife(areaLoss, 1 - loss);
    }

    /** Eq 12 as printed. It adds the roots of two terms that Eq 9 adds under one root, so it overstates by up to √2. */
    public double printedCyclesToFailure() {
        double used = areaLoss == 1 ? 1 : AreaLoss.usedLife(areaLoss, peak(LoadRatio.REFERENCE));
        return cycles * (1 + Math.sqrt(Math.max(0, 1 / (used * used) - 1)));
    }

    private double ratio() {
        if (loadRatio == null) {
            throw stoppedEarly("load ratio");
        }
        return loadRatio;
    }

    private double peak(double ratio) {
        if (wireStrengthPa == null) {
            throw stoppedEarly("wire strength");
        }
        return rangePa / ((1 - ratio) * wireStrengthPa);
    }

    private BadInputException stoppedEarly(String missing) {
        return new BadInputException("test " + name + " was stopped early, and extrapolating it needs the " + missing);
    }
}
