package org.ropetwin.core.force;

import org.ropetwin.core.Fields;
import org.ropetwin.core.units.Dimension;

/** The force that a stay is expected to carry, and how it changes with temperature. */
public record BaselineForce(double forceN, double tolerance, double temperatureC, double newtonsPerKelvin) {
    static BaselineForce read(Fields fields) {
        fields.allow("force", "tolerance", "temperature", "per-kelvin");
        boolean corrected = fields.has("per-kelvin") || fields.has("temperature");
        return new BaselineForce(
                fields.positive("force", Dimension.FORCE),
                fields.has("tolerance") ? fields.share("tolerance") : 0.10,
                corrected ? fields.quantity("temperature", Dimension.TEMPERATURE) : 0,
                corrected ? fields.quantity("per-kelvin", Dimension.FORCE_PER_KELVIN) : 0);
    }

    public boolean needsTemperature() {
        return newtonsPerKelvin != 0;
    }

    /** 1 at the edge of the tolerance. */
    public double usage(double measuredN, double expectedN) {
        return Math.abs(measuredN / expectedN - 1) / Math.max(tolerance, 1e-9);
    }

    public double expectedN(double nowC) {
        return forceN + newtonsPerKelvin * (nowC - temperatureC);
    }
}
