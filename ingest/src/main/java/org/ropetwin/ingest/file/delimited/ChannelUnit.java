package org.ropetwin.ingest.file.delimited;

import java.math.BigDecimal;
import java.math.MathContext;
import org.ropetwin.core.units.Unit;
import org.ropetwin.core.units.Units;
import org.ropetwin.ingest.file.input.FileLimits;
import org.ropetwin.ingest.file.input.TextInput;
import org.ropetwin.ingest.file.text.CellQuantity;
import org.ropetwin.ingest.file.text.NumberParser;

/** Brings the values of one channel, whose rows may each state a unit, to the unit that came first. */
final class ChannelUnit {
    private static final MathContext DIGITS = new MathContext(15);

    private final NumberParser numbers;
    private String unit;
    /** Whether the unit is known only from the cells. A bare number beside {@code 1.02 MN} could then be in any. */
    private boolean inCells;

    private boolean bare;

    /** {@code unit} is what a title or a label states. If it is empty, the rows may give one. */
    ChannelUnit(NumberParser numbers, String unit) {
        this.numbers = numbers;
        this.unit = unit;
    }

    /** For a channel whose unit, or lack of one, has been announced already. */
    static ChannelUnit settled(NumberParser numbers, String unit, boolean inCells) {
        ChannelUnit settled = new ChannelUnit(numbers, unit);
        settled.inCells = inCells;
        settled.bare = true;
        return settled;
    }

    String unit() {
        return unit;
    }

    /** Takes note of a number whose cell and row state no unit. */
    void bare(double value) throws PlainRows.Fault {
        if (value != 0 && !Double.isNaN(value)) {
            if (inCells) {
                throw new PlainRows.Fault(value + " has no unit, where other cells have " + unit + ". Add it");
            }
            bare = true;
        }
    }

    /** The value of a cell that is no plain number. */
    double read(String cell) throws PlainRows.Fault {
        CellQuantity quantity = CellQuantity.of(cell);
        double value = quantity == null ? Double.NaN : numbers.parse(quantity.number());
        if (quantity == null || !(Math.abs(value) <= FileLimits.VALUE)) {
            throw new PlainRows.Fault(numbers.complaint(quantity == null ? cell : quantity.number()));
        }
        if (unit.isEmpty() && bare) {
            throw new PlainRows.Fault("'" + TextInput.shown(cell) + "' has a unit, where other cells have none."
                    + " Put their unit in the title, or export plain numbers");
        }
        inCells |= unit.isEmpty();
        return convert(value, quantity.unit());
    }

    double convert(double value, String written) throws PlainRows.Fault {
        unit = unit.isEmpty() ? written : unit;
        if (written.equals(unit) || Double.isNaN(value)) {
            return value;
        }
        Unit from = Units.find(written).orElse(null);
        Unit to = Units.find(unit).orElse(null);
        if (from == null || to == null || from.dimension() != to.dimension()) {
            throw new PlainRows.Fault(
                    "a value in " + TextInput.shown(written) + " cannot join those in " + TextInput.shown(unit)
                            + ". If the rows are of several sensors, name the column that tells them apart with --label-column");
        }
        // In decimals, so that 1.02 MN is exactly 1020 kN.
        return BigDecimal.valueOf(value)
                .multiply(BigDecimal.valueOf(from.factor()))
                .add(BigDecimal.valueOf(from.offset() - to.offset()))
                .divide(BigDecimal.valueOf(to.factor()), DIGITS)
                .doubleValue();
    }
}
