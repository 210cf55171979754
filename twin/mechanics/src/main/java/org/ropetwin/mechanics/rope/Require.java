package org.ropetwin.mechanics.rope;

import org.ropetwin.mechanics.BadInputException;

final class Require {
    private Require() {}

    static double positive(String name, double value) {
        if (!(value > 0) || Double.isInfinite(value)) {
            throw new BadInputException(name + " must be a finite number above zero, but is " + value);
        }
        return value;
    }

    static void that(boolean holds, String problem) {
        if (!holds) {
            throw new BadInputException(problem);
        }
    }
}
