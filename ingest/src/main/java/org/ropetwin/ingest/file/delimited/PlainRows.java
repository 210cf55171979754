package org.ropetwin.ingest.file.delimited;

import java.util.List;
import org.ropetwin.ingest.file.layout.ClosingRows;
import org.ropetwin.ingest.file.layout.Header;
import org.ropetwin.ingest.file.layout.TextLayout;
import org.ropetwin.ingest.file.layout.TimeColumn;
import org.ropetwin.ingest.file.series.FileColumn;
import org.ropetwin.ingest.file.series.RowBatch;
import org.ropetwin.ingest.file.series.TimeBase;
import org.ropetwin.ingest.file.text.CellSplitter;
import org.ropetwin.ingest.file.text.NoValue;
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
        /** A line of the header, which comes again. */
        HEADER,
        /** DistinctCells about the data, which may only close the file. */
        CLOSING,
        /** The last line, which stops before its end. */
        CUT
    }

    private final TextLayout layout;
    private final List<FileColumn> wanted;
    private final TimestampParser stamps;
    private final List<DistinctCells> words;

    PlainRows(TextLayout layout, Selection selection) {
        this.layout = layout;
        wanted = selection.values();
        words = selection.words();
        stamps = new TimestampParser(layout.time().order());
    }

    /** Sets the time and values of the next row of {@code rows}, but does not count it. A value may be {@link NoValue#UNREAD}. */
    Outcome read(List<String> cells, boolean ended, RowBatch rows) throws Fault {
        int width = layout.width();
        if (CellSplitter.filled(cells) == 0 && layout.blankIsMissing()) {
            rows.values[0][rows.size] = Double.NaN;
            rows.times[rows.size] = 0;
            return Outcome.BLANK;
        }
        if (CellSplitter.filled(cells) == 0 || (width > 1 && Header.isRule(cells))) {
            return Outcome.SKIPPED;
        }
        if (layout.header().lines().contains(cells)) {
            return Outcome.HEADER;
        }
        if (ClosingRows.isClosing(cells, layout.time().index())) {
            return Outcome.CLOSING;
        }
        boolean lacking = cells.size() < layout.head().width();
        if (!ended && (lacking || (cells.size() == width && looksCut(cells.get(width - 1))))) {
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
            rows.values[i][rows.size] = layout.values().parse(cell);
            any |= !Double.isNaN(rows.values[i][rows.size]) || NoValue.UNREAD.marks(rows.values[i][rows.size]);
        }
        for (int i = 0; i < words.size(); i++) {
            rows.values[wanted.size() + i][rows.size] = words.get(i)
                    .number(CellSplitter.at(cells, words.get(i).column.number() - 1));
        }
        rows.times[rows.size] = time(cells, any);
        return lacking ? Outcome.SHORT : Outcome.READ;
    }

    private boolean looksCut(String last) {
        return isWanted(layout.width()) && layout.looksCut(last);
    }

    private boolean isWanted(int number) {
        for (FileColumn column : wanted) {
            if (column.number() == number) {
                return true;
            }
        }
        return false;
    }

    /** Why a line that could have closed the file is no row. */
    String complaint(List<String> cells) {
        return layout.time().index() < 0
                ? layout.numbers().complaint(String.join(" ", cells).strip())
                : TimeColumn.unreadable(layout.time().cell(cells));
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
            micros = time.micros(cell, layout.numbers());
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
