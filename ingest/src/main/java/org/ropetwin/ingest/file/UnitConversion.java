package org.ropetwin.ingest.file;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.ropetwin.core.Samples;
import org.ropetwin.core.asset.Channel;
import org.ropetwin.core.units.Unit;
import org.ropetwin.core.units.Units;
import org.ropetwin.mechanics.BadInputException;

/** Takes a file's values from one unit to another, so that they equal what a logger would have written in that unit. */
public record UnitConversion(Unit from, Unit to) {
    /** Load cells are often labelled in units of mass. */
    private static final Map<String, String> WEIGHTS =
            Map.of("kg", "kgf", "t", "tf", "te", "tf", "tonne", "tf", "tonnes", "tf", "lb", "lbf", "lbs", "lbf");

    /** A raw signal, or a spelling that stands for more than one unit. */
    private static final Set<String> NOT_CONVERTED =
            Set.of("v", "mv", "mv/v", "volts", "ma", "counts", "ton", "tons", "mn", "mpa");

    private static final int DIGITS = 12;
    private static final double[] TENS =
            DoubleStream.iterate(1, ten -> 10 * ten).limit(23).toArray();

    /** The unit that a file means by this text. */
    public static Optional<Unit> unit(String written) {
        return Units.find(WEIGHTS.getOrDefault(written.toLowerCase(Locale.ROOT), written));
    }

    /** Empty unless both units are known and measure the same thing. */
    static Optional<UnitConversion> between(String from, String to) {
        return unit(from)
                .flatMap(one -> unit(to).filter(other -> other.dimension() == one.dimension())
                        .map(other -> new UnitConversion(one, other)));
    }

    /** Whether a file that writes this says nothing about the unit. */
    public static boolean isUnstated(String written) {
        return written.isEmpty() || written.equals("-");
    }

    /**
     * From a column to its channel. Values in no known unit are taken as they are.
     *
     * @throws BadInputException if the column's unit cannot be the channel's
     */
    public static UnitConversion of(String column, String written, Channel channel) {
        if (isUnstated(written) || channel.measures() == Channel.Measures.BROKEN_WIRES) {
            return new UnitConversion(channel.unit(), channel.unit());
        }
        if (!fits(written, channel)) {
            throw new BadInputException("The file gives '" + column + "' in " + written + ", but the asset has "
                    + channel.name() + " in " + channel.unit().symbol()
                    + ", and one cannot be converted to the other. Correct whichever is wrong");
        }
        return new UnitConversion(unit(written).orElse(channel.unit()), channel.unit());
    }

    /** False if values in this unit are surely not what the channel measures. */
    public static boolean fits(String written, Channel channel) {
        return isUnstated(written)
                || unit(written)
                        .map(unit -> unit.dimension() == channel.unit().dimension())
                        .orElse(!NOT_CONVERTED.contains(written.toLowerCase(Locale.ROOT)));
    }

    public boolean changesValues() {
        return !from.sameAs(to);
    }

    public Samples apply(Samples block) {
        if (!changesValues()) {
            return block;
        }
        double[] values = block.values().clone();
        applyInPlace(values, values.length);
        return new Samples(block.times(), values, block.periodMicros());
    }

    void applyInPlace(double[] values, int size) {
        for (int i = 0; i < size; i++) {
            values[i] = apply(values[i]);
        }
    }

    public double apply(double value) {
        if (!changesValues()) {
            return value;
        }
        double shift = (from.offset() - to.offset()) / to.factor();
        // A thousandth is not a binary number, so N become kN by division.
        double scaled = from.factor() < to.factor()
                ? value / (to.factor() / from.factor())
                : value * (from.factor() / to.factor());
        return nearestDecimal(scaled + shift, 2 * Math.ulp(Math.abs(scaled) + Math.abs(shift)));
    }

    /** Undoes the rounding of the arithmetic, which would make 1234567.8 N conflict with 1234.5678 kN. */
    private static double nearestDecimal(double value, double rounding) {
        double places = DIGITS - 1 - Math.floor(Math.log10(Math.abs(value)));
        if (!(places >= 0 && places < TENS.length)) {
            return Math.abs(value) <= rounding && Double.isFinite(value) ? 0 : value;
        }
        double decimal = Math.rint(value * TENS[(int) places]) / TENS[(int) places];
        return Math.abs(decimal - value) <= rounding ? decimal : value;
    }
}
