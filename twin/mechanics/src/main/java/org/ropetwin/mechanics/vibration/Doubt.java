package org.ropetwin.mechanics.vibration;

import org.ropetwin.mechanics.Inputs;

/**
 * A figure of a stay that was assumed, and what it may really be, in SI units.
 *
 * @param assumption a sentence that says what was taken
 * @param remedy a sentence that says how to remove the doubt
 */
public record Doubt(Figure figure, double least, double most, String assumption, String remedy) {
    public enum Figure {
        MASS,
        LENGTH,
        INCLINATION,
        AXIAL_STIFFNESS
    }

    public Doubt {
        Inputs.require(least <= most, "a doubt's least value must not be above its most");
    }

    Stay with(Stay stay, double value) {
        return new Stay(
                figure == Figure.LENGTH ? value : stay.lengthM(),
                figure == Figure.MASS ? value : stay.massKgPerM(),
                stay.ends(),
                figure == Figure.AXIAL_STIFFNESS ? value : stay.axialStiffnessN(),
                figure == Figure.INCLINATION ? value : stay.inclinationRad());
    }
}
