package org.ropetwin.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Times;
import org.ropetwin.core.view.StrengthState;
import org.ropetwin.core.view.TwinView;

/** Figures as a reader wants them. One that is not known says so. */
final class FigureText {
    static final String UNKNOWN = "not known";

    private FigureText() {}

    /** To five significant figures. */
    static String number(@Nullable Double value) {
        if (value == null || !Double.isFinite(value)) {
            return UNKNOWN;
        }
        double size = Math.abs(value);
        return size != 0 && (size < 1e-3 || size >= 1e9)
                ? String.format(Locale.ROOT, "%.4e", value).replaceFirst("e\\+?(-?)0?", "e$1")
                : BigDecimal.valueOf(value)
                        .round(new MathContext(5))
                        .stripTrailingZeros()
                        .toPlainString();
    }

    static String count(double value) {
        return String.format(Locale.ROOT, value == Math.rint(value) ? "%,.0f" : "%,.1f", value)
                .replace(',', '\u202F');
    }

    /** Neither a gap nor a loss of strength rounds up to 100 %. */
    static String percent(@Nullable Double share) {
        if (share == null) {
            return UNKNOWN;
        }
        long perMille = Math.round(1000 * share);
        return BigDecimal.valueOf(share < 1 - 1e-9 ? Math.min(perMille, 999) : perMille, 1) + " %";
    }

    /** The same, but a share that is too small for it keeps its figures. */
    static String share(double share) {
        return Math.abs(share) < 0.01
                ? number(new BigDecimal(100 * share, new MathContext(2)).doubleValue()) + " %"
                : percent(share);
    }

    static String strength(TwinView.StrengthLeft left) {
        return left.state() == StrengthState.UNASSESSED ? "not assessed" : atMost(left, percent(left.ratio()));
    }

    /** A figure that rests on a strength is only a bound where the rope has a finding that no model weighs in full. */
    static String atMost(TwinView.StrengthLeft left, String figure) {
        return mayBeLess(left) && !figure.equals(UNKNOWN) ? "at most " + figure : figure;
    }

    static boolean mayBeLess(TwinView.StrengthLeft left) {
        return left.atMost() || left.state() == StrengthState.UNASSESSED;
    }

    static String duration(double seconds) {
        if (seconds >= 2 * Times.YEAR_SECONDS) {
            return count(Math.round(10 * seconds / Times.YEAR_SECONDS) / 10.0) + " years";
        }
        String unit = seconds >= 2 * 86400 ? "days" : seconds >= 7200 ? "h" : seconds >= 120 ? "min" : "s";
        double length = switch (unit) {
            case "days" -> 86400;
            case "h" -> 3600;
            case "min" -> 60;
            default -> 1;
        };
        return count(Math.round(10 * seconds / length) / 10.0) + " " + unit;
    }

    static String place(@Nullable Double positionM) {
        return positionM == null ? "not given" : number(positionM) + " m";
    }

    /** To three, for an overview. */
    static String brief(@Nullable Double value) {
        return number(
                        value == null || !Double.isFinite(value)
                                ? value
                                : Double.valueOf(new BigDecimal(value, new MathContext(3)).doubleValue()))
                .replaceFirst("\\.?0+e", "e");
    }

    static String sentence(String said) {
        return said.endsWith(".") ? said : said + ".";
    }
}
