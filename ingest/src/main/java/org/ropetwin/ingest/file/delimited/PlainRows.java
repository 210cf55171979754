package org.ropetwin.ingest.file.delimited;

import java.util.List;
import org.ropetwin.ingest.file.input.FileLimits;
import org.ropetwin.ingest.file.layout.Header;
import org.ropetwin.ingest.file.layout.TextLayout;
import org.ropetwin.ingest.file.layout.TimeColumn;
import org.ropetwin.ingest.file.series.FileColumn;
import org.ropetwin.ingest.file.series.RowBatch;
import org.ropetwin.ingest.file.series.TimeBase;
import org.ropetwin.ingest.file.text.CellSplitter;
import org.ropetwin.ingest.file.text.NumberParser;
import org.ropetwin.ingest.file.text.TimestampParser;

/** Reads a row from its cells as strings. This defines what a row means; {@link QuickRows} only gets there sooner. */
final class PlainRows {
    /** A row that cannot be read. The caller knows the file and the line. */
    static final class Fault extends Exception {
        private static final long serialVersionUID = 1L;

        Fault(String message) {
            super(message, null, false, false);
        }
    }

    enum Outcome {
        READ,
        /** Read, though it has fewer cells than the header. */
        SHORT,
        /** An empty cell in a single column, which is a missing value unless only such lines follow. */
        BLANK,
        SKIPPED,
        /** The last line, which stops before its end. */
        CUT
    }

    private final TextLayout layout;
    private final List<FileColumn> wanted;
    private final TimestampParser stamps;
    private final double missingNumber;

    PlainRows(TextLayout layout, List<FileColumn> wanted) {
        this.layout = layout;
        this.wanted = wanted;
        stamps = new TimestampParser(layout.time().order());
        missingNumber = NumberParser.POINT.parse(layout.missing());
    }

    /** Sets the time and values of the next row of {@code rows}, but does not count it. */
    Outcome read(List<String> cells, boolean ended, RowBatch rows) throws Fault {
        int width = layout.width();
        if (CellSplitter.filled(cells) == 0 && layout.blankIsMissing()) {
            rows.values[0][rows.size] = Double.NaN;
            rows.times[rows.size] = 0;
            return Outcome.BLANK;
        }
        if (CellSplitter.filled(cells) == 0
                || layout.header().lines().contains(cells)
                || (width > 1 && Header.isRule(cells))) {
            return Outcome.SKIPPED;
        }
        boolean lacking = cells.size() < layout.head().width();
        if (!ended
                && (lacking || (isWanted(width) && cells.size() == width && layout.looksCut(cells.get(width - 1))))) {
            return Outcome.CUT;
        }
        if (CellSplitter.filled(cells) > width || (lacking && layout.head().separator() == CellSplitter.BLANKS)) {
            throw new Fault("there are " + CellSplitter.filled(cells) + " cells, where other rows have " + width
                    + ". Correct the row, or see --separator and --decimal");
        }
        boolean any = false;
        for (int i = 0; i < wanted.size(); i++) {
            FileColumn column = wanted.get(i);
            String cell = CellSplitter.at(cells, column.number() - 1);
            boolean stopsMidNumber = !ended
                    && !cell.isEmpty()
                    && !NumberParser.isNumber(cell)
                    && NumberParser.isNumber(cell.concat("0"));
            if (stopsMidNumber && column.number() == cells.size()) {
                return Outcome.CUT;
            }
            rows.values[i][rows.size] = value(column, cell);
            any |= !Double.isNaN(rows.values[i][rows.size]);
        }
        rows.times[rows.size] = time(cells, any);
        return lacking ? Outcome.SHORT : Outcome.READ;
    }

    private boolean isWanted(int number) {
        for (FileColumn column : wanted) {
            if (column.number() == number) {
                return true;
            }
        }
        return false;
    }

    private double value(FileColumn column, String cell) throws Fault {
        double value = layout.numbers().parse(cell);
        if (value == missingNumber || NumberParser.isMissing(cell) || cell.equalsIgnoreCase(layout.missing())) {
            return Double.NaN;
        }
        if (!(Math.abs(value) <= FileLimits.VALUE)) {
            throw new Fault(
                    "in column '" + column.name() + "', " + layout.numbers().complaint(cell));
        }
        return value;
    }

    private long time(List<String> cells, boolean needed) throws Fault {
        TimeColumn time = layout.time();
        if (time.index() < 0) {
            return 0;
        }
        String cell = time.cell(cells);
        if (NumberParser.isMissing(cell)) {
            if (needed) {
                throw new Fault("the row has a value but no time. Correct it, or give --time-column none and --rate");
            }
            return RowBatch.NO_TIME;
        }
        long micros;
        if (time.written()) {
            boolean fits = stamps.parse(cell) && fits(stamps, time) && (stamps.hasTime || time.timeOfDay() < 0);
            micros = fits ? stamps.micros : RowBatch.NO_TIME;
        } else {
            micros = time.micros(layout.numbers().parse(cell));
        }
        if (micros == RowBatch.NO_TIME) {
            throw new Fault(TimeColumn.unreadable(cell));
        }
        return micros;
    }

    /** True if the stamp has the date and the offset that the first row had. */
    static boolean fits(TimestampParser stamp, TimeColumn time) {
        return stamp.hasDate == time.base().absolute()
                && (!stamp.hasDate || stamp.hasOffset == (time.base() == TimeBase.UTC));
    }
}
