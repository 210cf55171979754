package org.ropetwin.core.units;

import java.util.Locale;

/** What a unit measures. */
public enum Dimension {
    FORCE,
    STRESS,
    LENGTH,
    AREA,
    RATIO,
    TEMPERATURE,
    PER_KELVIN,
    FORCE_PER_KELVIN,
    TIME,
    FREQUENCY,
    SPEED,
    ACCELERATION,
    ANGLE,
    MASS_PER_LENGTH,
    FORCE_PER_LENGTH,
    BENDING_STIFFNESS;

    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}
