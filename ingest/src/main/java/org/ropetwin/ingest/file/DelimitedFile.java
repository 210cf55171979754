package org.ropetwin.ingest.file;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Delimited text, which also covers OpenFAST and MoorDyn output and Campbell TOA5. */
final class DelimitedFile implements Recording {
    private static final int PIECE_BYTES = 1 << 18;

    private final Text text;
    private final Layout layout;
    private final String format;
    private final boolean converted;
    private final List<Column> columns;

    /** {@code format} names what the text was converted from, if anything. */
    DelimitedFile(Text text, ReadOptions options, @Nullable String format) throws IOException {
        this.text = text;
        if (text.firstLine().startsWith("--") && text.firstLine().contains("Input File")) {
            throw new Formats.NoSeries(
                    text.input, "this is an input file of MoorDyn or OpenFAST. Give the output of the run");
        }
        layout = Layout.sniff(text, options);
        columns = layout.channels();
        if (columns.isEmpty()) {
            throw new Formats.NoSeries(text.input, "no column holds numbers (read as " + layout.describe() + ")");
        }
        converted = format != null;
        this.format = format != null ? format : Header.isToa5(text) ? "Campbell TOA5" : "delimited text";
    }

    @Override
    public String format() {
        return format;
    }

    @Override
    public String layout() {
        return converted ? layout.time().describe(layout.header().columns()) : layout.describe();
    }

    @Override
    public List<Column> columns() {
        return columns;
    }

    @Override
    public TimeBase timeBase() {
        return layout.time().base();
    }

    @Override
    public void read(List<Column> wanted, Destination destination) throws IOException {
        Clock clock = destination.clock(0, wanted.size());
        if (layout.time().written() && !timeBase().absolute()) {
            clock.passesMidnight();
        }
        Column sensors = layout.sensorColumn();
        if (sensors != null) {
            destination.warn(
                    "the column '" + sensors.name() + "' names several sensors, but all rows are read as one signal."
                            + " Give each sensor a column or a file of its own");
        }
        Delivery delivery = new Delivery(clock, destination);
        Pieces.read(text, layout, wanted, PIECE_BYTES, delivery);
        if (delivery.shortRows > 0) {
            destination.warn(delivery.shortRows + " row(s) have fewer cells than the rest, first on line "
                    + delivery.firstShortLine + ". The absent cells count as missing; check that the others are whole");
        }
        clock.finish();
    }

    private final class Delivery implements Consumer<Piece> {
        private final Clock clock;
        private final Destination destination;
        /** Blank lines of a single column, which are missing values only if a value follows. */
        private long blanks;

        long shortRows;
        long firstShortLine;

        Delivery(Clock clock, Destination destination) {
            this.clock = clock;
            this.destination = destination;
        }

        @Override
        public void accept(Piece piece) {
            piece.rows.size -= piece.trailingBlanks;
            while (piece.rows.size > 0 && blanks > 0) {
                Rows missing = new Rows(1, (int) Math.min(blanks, 1024));
                Arrays.fill(missing.values[0], Double.NaN);
                missing.size = missing.times.length;
                blanks -= missing.size;
                clock.accept(missing);
            }
            blanks += piece.trailingBlanks;
            firstShortLine = shortRows == 0 ? piece.rows.firstLine + piece.firstShortLine : firstShortLine;
            shortRows += piece.shortRows;
            clock.accept(piece.rows);
            if (piece.cut) {
                destination.warn("the last line is cut short and was left out");
            }
            destination.progress(text.input.progress());
        }
    }
}
