package org.ropetwin.ingest.live.payload;

import java.util.Map;
import java.util.Set;
import org.ropetwin.mechanics.BadInputException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Judges a number called {@code quality} or {@code q} when nobody has said how it is meant. It may be one of several codes, a
 * percentage or no quality at all, so it is held against the number that the channel first came with.
 */
public final class UnstatedQuality {
    private static final Logger LOG = LoggerFactory.getLogger(UnstatedQuality.class);
    private static final String FIRST = "first";
    private static final double OPC_DA_GOOD = 192;

    /** OPC DA's reasons for a bad or uncertain value, Ignition's for a stale one, and the usual code for an error. */
    private static final Set<Double> FAULTS =
            Set.of(4.0, 8.0, 12.0, 16.0, 20.0, 24.0, 28.0, 32.0, 64.0, 68.0, 80.0, 84.0, 88.0, 500.0, -1.0);

    private UnstatedQuality() {}

    /** Throws, with {@code cure} as its advice, if the number could as well say that the value is bad as that it is good. */
    public static boolean isGood(
            String asset, String channel, String key, double code, double value, String cure, DecodedReadings into) {
        if (isOpcUaFault(code)) {
            return false;
        }
        SenderHabits.Place place = new SenderHabits.Place(asset, channel, "quality " + key);
        Map<String, String> habit = into.habit(place);
        double first = habit == null ? code : Double.parseDouble(habit.getOrDefault(FIRST, "NaN"));
        boolean flag = first == 0 || first == 1;
        if (habit == null || (flag && isOpcDaGood(code))) {
            // A gateway that has lost its sensor tends to send zero for both.
            if (FAULTS.contains(code) || (code == 0 && (value == 0 || Double.isNaN(value)))) {
                throw doubt(key, code, "", cure);
            }
            if (into.hasChannel(asset, channel)) {
                warn(place, key, first, code, cure);
            }
            into.noteHabit(place, Map.of(FIRST, Double.toString(code)));
            return true;
        }
        if (isOpcDaGood(first) && isOpcDaFault(code)) {
            return false;
        }
        boolean usual = isOpcDaGood(first)
                ? isOpcDaGood(code)
                : flag ? code == first || !isWhole(code) : code != 0 || (key.equals("q") && !isWhole(first));
        if (!usual) {
            throw doubt(key, code, ", where it was " + text(first) + " at first", cure);
        }
        return true;
    }

    private static void warn(SenderHabits.Place place, String key, double first, double code, String cure) {
        if (first == 0) {
            LOG.warn(
                    "{} of {}: values with {} 0 {}. {}",
                    JsonInput.quoted(place.channel()),
                    JsonInput.quoted(place.asset()),
                    key,
                    code == 0
                            ? "are taken as good, as in OPC UA"
                            : "were taken as good, but this sender counts as OPC DA does, so they were bad. Exclude them",
                    cure);
        }
    }

    static boolean isOpcDaFault(double code) {
        return code == 0 || FAULTS.contains(code) || (isWhole(code) && code > 0xFF && code < 0x400);
    }

    /** With or without the bits for a limit, or set by hand (216). */
    private static boolean isOpcDaGood(double code) {
        return isWhole(code) && ((code >= OPC_DA_GOOD && code < OPC_DA_GOOD + 4) || code == 216);
    }

    /** A severity in the top two bits, and nothing in those that OPC UA leaves unused. Some write it with a sign. */
    private static boolean isOpcUaFault(double code) {
        long bits = (long) code;
        return isWhole(code)
                && bits >= Integer.MIN_VALUE
                && bits <= 0xFFFFFFFFL
                && (bits & 0xC0000000L) != 0
                && (bits & 0x3E00F000L) == 0;
    }

    private static boolean isWhole(double code) {
        return code == Math.rint(code);
    }

    private static String text(double code) {
        return isWhole(code) ? Long.toString((long) code) : Double.toString(code);
    }

    private static BadInputException doubt(String key, double code, String history, String cure) {
        return new BadInputException(key + ": " + text(code) + " stands beside the value" + history
                + ", and may say that it is bad. " + cure);
    }
}
