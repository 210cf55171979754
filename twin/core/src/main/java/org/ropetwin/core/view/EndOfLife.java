package org.ropetwin.core.view;

import org.jspecify.annotations.Nullable;

/** A forecast in words. It gives a date only where there is one to stand behind. */
public final class EndOfLife {
    private static final double WEEK_SECONDS = 7 * 86_400;

    private EndOfLife() {}

    public static String text(TwinView.@Nullable Forecast forecast) {
        if (forecast == null) {
            return "not known";
        }
        if (forecast.usedUp()) {
            return forecast.basis() == TwinView.Basis.DISCARDED ? "reached on " + date(forecast.likely()) : "used up";
        }
        if (forecast.shortRecord()) {
            return forecast.basis() == TwinView.Basis.BREAK_RATE
                    ? "not known, and wires are breaking"
                    : forecast.basis() == TwinView.Basis.DIAMETER && forecast.likely() != null
                            ? "not known; by wear alone, " + date(forecast.likely())
                            : "not known: under a week of usable data";
        }
        if (forecast.mayBeUsedUp()) {
            return "may have been reached, by estimate";
        }
        String dates = forecast.earliest() == null
                ? date(null)
                : date(forecast.likely()) + " (" + date(forecast.earliest()) + " to " + date(forecast.latest()) + ")";
        // With so little data of its own and no short record, it rests on a neighbour or on the design.
        return forecast.usableSeconds() < WEEK_SECONDS ? dates + ", by estimate, not measured" : dates;
    }

    private static String date(@Nullable String time) {
        return time == null ? "over 1,000 years off" : time.substring(0, time.indexOf('T'));
    }
}
