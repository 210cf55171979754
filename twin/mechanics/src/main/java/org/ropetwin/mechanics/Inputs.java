package org.ropetwin.mechanics;

/** Refuses impossible input by name. */
public final class Inputs {
    private Inputs() {}

    /** Returns the value if it is finite and above zero. */
    public static double positive(String name, double value) {
        if (!(value > 0 && Double.isFinite(value))) {
            throw new BadInputException("the " + name + " must be above zero, but is " + value);
        }
        return value;
    }

    /** Returns the value if it lies from {@code low} to {@code high}. */
    public static double between(String name, double value, double low, double high) {
        if (!(value >= low && value <= high)) {
            throw new BadInputException("the " + name + " must be from " + low + " to " + high + ", but is " + value);
        }
        return value;
    }

    public static void require(boolean holds, String problem) {
        if (!holds) {
            throw new BadInputException(problem);
        }
    }
}
