package org.ropetwin.core.units;

/** A unit and its conversion: SI = value × factor + offset. Temperatures are in °C inside, angles in radians. */
public record Unit(String symbol, Dimension dimension, double factor, double offset) {
    public double toSi(double value) {
        return value * factor + offset;
    }

    /** True for two spellings of one unit, such as MPa and N/mm2. */
    public boolean sameAs(Unit other) {
        return dimension == other.dimension && factor == other.factor && offset == other.offset;
    }
}
