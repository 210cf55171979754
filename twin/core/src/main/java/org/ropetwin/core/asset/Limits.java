package org.ropetwin.core.asset;

import java.util.List;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Times;
import org.ropetwin.core.units.Dimension;

/** Where an asset's alerts are raised. Shares are fractions and times are microseconds. */
public record Limits(
        double strengthWarning,
        double strengthDiscard,
        double fatigueWarning,
        double fatigueCritical,
        double fatigueDiscard,
        double tension,
        double deadband,
        long onDelay,
        long offDelay,
        long lateAfter,
        double lineDrop,
        double neighbourRise,
        List<BreakRate> breakRates) {

    /** So many breaks within a time and a length of rope. {@code alongM} is infinite for the whole rope. */
    public record BreakRate(int breaks, long within, double alongM) {}

    /** Our own: no standard gives a rate. */
    private static final List<BreakRate> BREAK_RATES =
            List.of(new BreakRate(3, Times.DAY, Double.POSITIVE_INFINITY), new BreakRate(5, 30 * Times.DAY, 1));

    static Limits read(Fields fields, Asset.Kind kind) {
        fields.allow(
                "strength-warning",
                "strength-discard",
                "fatigue-warning",
                "fatigue-critical",
                "fatigue-discard",
                "tension",
                "deadband",
                "on-delay",
                "off-delay",
                "late-after",
                "line-drop",
                "neighbour-rise",
                "break-rate");
        // A default moves out of the way of a limit that the user set.
        double strengthDiscard =
                share(fields, "strength-discard", Math.min(0.90, share(fields, "strength-warning", 1)));
        double discard = sum(fields, "fatigue-discard", 1);
        double critical =
                sum(fields, "fatigue-critical", Math.min(discard, Math.max(0.8, sum(fields, "fatigue-warning", 0))));
        Limits limits = new Limits(
                share(fields, "strength-warning", Math.max(0.95, strengthDiscard)),
                strengthDiscard,
                sum(fields, "fatigue-warning", Math.min(0.5, critical)),
                critical,
                discard,
                share(fields, "tension", kind == Asset.Kind.MOORING_LINE ? 0.60 : 0.45),
                share(fields, "deadband", 0.05),
                time(fields, "on-delay", 0),
                time(fields, "off-delay", 600),
                time(fields, "late-after", 3600),
                share(fields, "line-drop", 0.30),
                share(fields, "neighbour-rise", 0.10),
                fields.has("break-rate")
                        ? fields.sections("break-rate").stream()
                                .map(Limits::breakRate)
                                .toList()
                        : BREAK_RATES);
        if (limits.strengthDiscard > limits.strengthWarning) {
            throw fields.error("strength-discard", "must not be above strength-warning");
        }
        if (limits.fatigueWarning > critical || critical > discard) {
            throw fields.error(
                    "fatigue-critical",
                    "fatigue-warning, fatigue-critical and fatigue-discard must rise in that order");
        }
        return limits;
    }

    private static BreakRate breakRate(Fields fields) {
        if (fields.allow("breaks", "within", "along").count("breaks") == 0) {
            throw fields.error("breaks", "must be 1 or more");
        }
        return new BreakRate(
                fields.count("breaks"),
                Times.ofSeconds(fields.positive("within", Dimension.TIME)),
                fields.optionalPositive("along", Dimension.LENGTH).orElse(Double.POSITIVE_INFINITY));
    }

    private static double sum(Fields fields, String key, double otherwise) {
        return fields.optionalPositive(key, Dimension.RATIO).orElse(otherwise);
    }

    private static double share(Fields fields, String key, double otherwise) {
        return fields.has(key) ? fields.share(key) : otherwise;
    }

    private static long time(Fields fields, String key, double otherwiseSeconds) {
        double seconds = fields.optionalQuantity(key, Dimension.TIME).orElse(otherwiseSeconds);
        if (seconds < 0) {
            throw fields.error(key, "must not be negative");
        }
        return Times.ofSeconds(seconds);
    }
}
