package org.ropetwin.core;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Figures as they are written in messages. */
public final class Words {
    private static final MathContext DIGITS = new MathContext(4);

    private Words() {}

    /** To four significant digits. */
    public static String number(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded = new BigDecimal(value, DIGITS).stripTrailingZeros();
        double size = Math.abs(value);
        return value == 0 || (size >= 1e-3 && size < 1e9)
                ? rounded.toPlainString()
                : String.format(Locale.ROOT, "%.3e", value);
    }

    public static String percent(double share) {
        return number(Math.round(share * 1000) / 10.0) + " %";
    }

    public static String kilonewtons(double newtons) {
        return number(newtons / 1e3) + " kN";
    }

    public static String millimetres(double metres) {
        return number(metres * 1e3) + " mm";
    }

    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    public static String duration(double seconds) {
        return seconds < 120
                ? number(seconds) + " s"
                : seconds < 7200
                        ? Math.round(seconds / 60) + " min"
                        : seconds < 172_800
                                ? Math.round(seconds / 3600) + " h"
                                : seconds < 3 * Times.YEAR_SECONDS
                                        ? Math.round(seconds / 86_400) + " days"
                                        : number(Math.round(10 * seconds / Times.YEAR_SECONDS) / 10.0) + " years";
    }

    /** To a hundredth of a per cent, for a damping ratio or a small change. */
    public static String finePercent(double share) {
        return number(Math.round(1e4 * share) / 100.0) + " %";
    }

    /** {@code residual-strength} and {@code residualStrength} both give "Residual strength". */
    public static String title(String key) {
        String spaced =
                key.replaceAll("([a-z])([A-Z])", "$1 $2").replace('-', ' ').toLowerCase(Locale.ROOT);
        return spaced.isEmpty() ? spaced : Character.toUpperCase(spaced.charAt(0)) + spaced.substring(1);
    }
}
