package org.ropetwin.core.units;

import static org.ropetwin.core.units.Dimension.ACCELERATION;
import static org.ropetwin.core.units.Dimension.ANGLE;
import static org.ropetwin.core.units.Dimension.AREA;
import static org.ropetwin.core.units.Dimension.BENDING_STIFFNESS;
import static org.ropetwin.core.units.Dimension.FORCE;
import static org.ropetwin.core.units.Dimension.FORCE_PER_KELVIN;
import static org.ropetwin.core.units.Dimension.FREQUENCY;
import static org.ropetwin.core.units.Dimension.LENGTH;
import static org.ropetwin.core.units.Dimension.MASS_PER_LENGTH;
import static org.ropetwin.core.units.Dimension.PER_KELVIN;
import static org.ropetwin.core.units.Dimension.RATIO;
import static org.ropetwin.core.units.Dimension.STRESS;
import static org.ropetwin.core.units.Dimension.TEMPERATURE;
import static org.ropetwin.core.units.Dimension.TIME;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.ropetwin.mechanics.BadInputException;

/** The units that users may write, and quantities such as {@code 72 mm}. */
public final class Units {
    private static final double GRAVITY = 9.80665;
    private static final double POUND_FORCE = 4.4482216152605;
    private static final double PSI = POUND_FORCE / (0.0254 * 0.0254);
    private static final Pattern QUANTITY =
            Pattern.compile("([-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?)\\h*(.*)");
    private static final List<Unit> ALL = new ArrayList<>();
    private static final Map<String, Unit> EXACT = new HashMap<>();
    private static final Map<String, Unit> ANY_CASE = new HashMap<>();

    static {
        add(FORCE, 1, "N", "newton", "newtons");
        add(FORCE, 10, "daN");
        add(FORCE, 1e3, "kN", "kilonewton", "kilonewtons");
        add(FORCE, 1e6, "MN");
        add(FORCE, GRAVITY, "kgf", "kp");
        add(FORCE, 1e3 * GRAVITY, "tf", "tonnef");
        add(FORCE, POUND_FORCE, "lbf");
        add(FORCE, 1e3 * POUND_FORCE, "kip", "kips", "klbf");
        add(STRESS, 1, "Pa", "N/m2");
        add(STRESS, 1e3, "kPa");
        add(STRESS, 1e6, "MPa", "N/mm2");
        add(STRESS, 1e9, "GPa", "kN/mm2");
        add(STRESS, 1e6 * GRAVITY, "kgf/mm2");
        add(STRESS, PSI, "psi");
        add(STRESS, 1e3 * PSI, "ksi");
        add(LENGTH, 1, "m");
        add(LENGTH, 1e-2, "cm");
        add(LENGTH, 1e-3, "mm");
        add(LENGTH, 1e3, "km");
        add(LENGTH, 0.0254, "in");
        add(LENGTH, 0.3048, "ft");
        add(AREA, 1, "m2");
        add(AREA, 1e-4, "cm2");
        add(AREA, 1e-6, "mm2");
        add(AREA, 0.0254 * 0.0254, "in2");
        add(RATIO, 1, "ratio", "m/m", "mm/mm", "strain", "1", "-");
        add(RATIO, 1e-2, "%", "percent");
        add(RATIO, 1e-3, "mm/m", "millistrain");
        add(RATIO, 1e-6, "microstrain", "ue", "ustrain", "um/m");
        add(TEMPERATURE, 1, "degC", "C", "celsius");
        add(new Unit("K", TEMPERATURE, 1, -273.15), "kelvin");
        add(new Unit("degF", TEMPERATURE, 5 / 9.0, -160 / 9.0), "F", "fahrenheit");
        add(PER_KELVIN, 1, "/K", "1/K", "/degC");
        add(FORCE_PER_KELVIN, 1, "N/K");
        add(FORCE_PER_KELVIN, 1e3, "kN/K");
        add(TIME, 1, "s", "sec", "second", "seconds");
        add(TIME, 1e-3, "ms");
        add(TIME, 1e-6, "us");
        add(TIME, 60, "min", "minute", "minutes");
        add(TIME, 3600, "h", "hour", "hours");
        add(TIME, 86400, "days", "day");
        add(TIME, 365.25 * 86400, "years", "year", "yr");
        add(FREQUENCY, 1, "Hz");
        add(FREQUENCY, 1e3, "kHz");
        add(Dimension.SPEED, 1, "m/s", "ms-1", "meters/second");
        add(Dimension.SPEED, 1 / 3.6, "km/h", "kph");
        // Not "kn", which is how many files write kilonewtons.
        add(Dimension.SPEED, 1852 / 3600.0, "knots", "knot", "kt", "kts");
        add(Dimension.SPEED, 0.44704, "mph");
        add(ACCELERATION, 1, "m/s2");
        add(ACCELERATION, 1e-3, "mm/s2");
        add(ACCELERATION, GRAVITY, "g");
        add(ACCELERATION, 1e-3 * GRAVITY, "mg");
        add(ANGLE, Math.PI / 180, "deg", "degree", "degrees");
        add(ANGLE, 1, "rad");
        add(ANGLE, 1e-3, "mrad");
        add(MASS_PER_LENGTH, 1, "kg/m");
        add(MASS_PER_LENGTH, 0.45359237 / 0.3048, "lb/ft");
        add(Dimension.FORCE_PER_LENGTH, 1, "N/m");
        add(Dimension.FORCE_PER_LENGTH, 1e3, "kN/m");
        add(Dimension.FORCE_PER_LENGTH, POUND_FORCE / 0.3048, "lbf/ft");
        add(BENDING_STIFFNESS, 1, "Nm2");
        add(BENDING_STIFFNESS, 1e3, "kNm2");
    }

    private Units() {}

    private static void add(Dimension dimension, double factor, String symbol, String... spellings) {
        add(new Unit(symbol, dimension, factor, 0), spellings);
    }

    private static void add(Unit unit, String... spellings) {
        ALL.add(unit);
        List<String> names = new ArrayList<>(List.of(spellings));
        names.add(unit.symbol());
        for (String name : names) {
            EXACT.put(name, unit);
            ANY_CASE.put(name.toLowerCase(Locale.ROOT), unit);
        }
    }

    /** The unit with this spelling, in any letter case. */
    public static Optional<Unit> find(String text) {
        String name = text.replace("²", "2")
                .replace("^", "")
                .replace("°", "deg")
                .replace("ε", "e")
                .replace('µ', 'u')
                .replace('μ', 'u')
                .replace("·", "")
                .replace(" ", "")
                .strip();
        // Case alone tells milli from mega, a factor of 1e9.
        if (name.equals("mN") || name.equals("mPa")) {
            return Optional.empty();
        }
        Unit exact = EXACT.get(name);
        return Optional.ofNullable(exact != null ? exact : ANY_CASE.get(name.toLowerCase(Locale.ROOT)));
    }

    /** The unit with this spelling, which must measure one of the given dimensions. {@code field} names the input. */
    public static Unit unit(String field, String text, Dimension... allowed) {
        List<Dimension> dimensions = List.of(allowed);
        return find(text)
                .filter(unit -> dimensions.contains(unit.dimension()))
                .orElseThrow(() -> new BadInputException(field + ": '" + text + "' is not a unit of "
                        + dimensions.stream().map(Dimension::label).collect(Collectors.joining(" or "))
                        + ". Use one of " + String.join(", ", symbols(allowed))));
    }

    /** The SI value of a quantity such as {@code 5000 kN}. Only a ratio may go without a unit. */
    public static double quantity(String field, String text, Dimension dimension) {
        Matcher parts = QUANTITY.matcher(text.strip());
        String example = symbols(dimension).get(0);
        if (!parts.matches() || parts.group(2).startsWith(",")) {
            throw new BadInputException(field + ": '" + text + "' is not a number with a unit. Write it like '12.5 "
                    + example + "', with a decimal point and no thousands marks");
        }
        double value = Double.parseDouble(parts.group(1));
        if (!parts.group(2).isEmpty()) {
            value = unit(field, parts.group(2), dimension).toSi(value);
        } else if (dimension != RATIO) {
            throw new BadInputException(
                    field + ": '" + text + "' has no unit. Add one of " + String.join(", ", symbols(dimension)));
        }
        if (!Double.isFinite(value)) {
            throw new BadInputException(field + ": '" + text + "' is too large");
        }
        return value;
    }

    /** The SI value of something that a channel reads. A bare 120 on a microstrain channel must not pass as a ratio. */
    public static double reading(String field, String text, Unit channelUnit) {
        Matcher parts = QUANTITY.matcher(text.strip());
        if (parts.matches() && parts.group(2).isEmpty() && channelUnit.factor() != 1) {
            throw new BadInputException(
                    field + ": '" + text + "' has no unit. Write '" + text + " " + channelUnit.symbol() + "'");
        }
        return quantity(field, text, channelUnit.dimension());
    }

    /** A length that may also be given in rope diameters, such as {@code 290d}. */
    public static double length(String field, String text, double diameterM) {
        Matcher parts = QUANTITY.matcher(text.strip());
        if (parts.matches() && parts.group(2).equals("d")) {
            return quantity(field, parts.group(1), RATIO) * diameterM;
        }
        return quantity(field, text, LENGTH);
    }

    public static List<String> symbols(Dimension... dimensions) {
        return ALL.stream()
                .filter(unit -> List.of(dimensions).contains(unit.dimension()))
                .map(Unit::symbol)
                .toList();
    }
}
