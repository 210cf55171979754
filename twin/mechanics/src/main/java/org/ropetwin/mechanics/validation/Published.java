package org.ropetwin.mechanics.validation;

import java.math.BigDecimal;

/** A figure as its paper prints it. This is the only place that decides how near ours must come. */
record Published(String paper, String quantity, double value, double rounding, double tolerance) {
    private static final double SHARE = 0.05;

    /** Allows 5 %, or half of the last printed digit if that is more. Text, because "0.10" says more than 0.1. */
    static Published figure(String paper, String quantity, String printed) {
        BigDecimal figure = new BigDecimal(printed);
        double value = figure.doubleValue();
        double rounding = figure.ulp().doubleValue() / 2;
        return new Published(paper, quantity, value, rounding, Math.max(SHARE * Math.abs(value), rounding));
    }

    /** Allows the paper's range and nothing beyond it. */
    static Published range(String paper, String quantity, double low, double high) {
        double half = (high - low) / 2;
        return new Published(paper, quantity, low + half, half, half);
    }

    Check byModel(double computed) {
        return Check.compare(paper, quantity, value, computed, tolerance);
    }

    Check byArithmetic(double computed) {
        return byModel(computed).arithmetic();
    }

    /** Coming within 5 % of a misprint does not reproduce it, so it is an erratum unless ours rounds to it. */
    Check misprintOf(double computed, String why) {
        String status = Math.abs(computed - value) > rounding ? Check.ERRATUM : Check.REPRODUCED;
        return new Check(paper, quantity, value, computed, status, tolerance, why, Check.ARITHMETIC);
    }
}
