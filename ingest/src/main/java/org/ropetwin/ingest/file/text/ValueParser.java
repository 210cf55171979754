package org.ropetwin.ingest.file.text;

import org.ropetwin.ingest.file.input.FileLimits;

/**
 * Reads the cell of a sample: a number, or one of the ways to write that there is none.
 *
 * @param missing what the user says stands for no value
 * @param measured whether any infinity is a value out of range. In a simulation's output it is a run that failed
 */
public record ValueParser(NumberParser numbers, ValueList missing, boolean measured) {
    /** The number, NaN, or a {@link NoValue}. */
    public double parse(String cell) {
        double value = numbers.parse(cell);
        if (missing.hasNumber(value) || missing.hasWord(cell) || NumberParser.isMissing(cell)) {
            return Double.NaN;
        }
        if (Math.abs(value) <= FileLimits.VALUE) {
            return value;
        }
        if (isOverrange(cell) || (measured && !Double.isNaN(value))) {
            return NoValue.OVERRANGE.mark();
        }
        return (Quality.isState(cell) ? NoValue.BAD_QUALITY : NoValue.UNREAD).mark();
    }

    /** True for any cell that stands where a number would, and says that there is none. */
    public static boolean isAbsent(String cell) {
        return NumberParser.isMissing(cell) || isOverrange(cell) || Quality.isState(cell);
    }

    /** Campbell's loggers write INF, and Fortran fills a field that is too narrow with stars. */
    private static boolean isOverrange(String cell) {
        return switch (cell) {
            case "INF", "+INF", "-INF", "OVER", "+OVER", "-OVER", "OVLD", "OVFL" -> true;
            default -> cell.startsWith("***") && cell.replace("*", "").isEmpty();
        };
    }
}
