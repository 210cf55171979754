package org.ropetwin.ingest.file.delimited;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.ropetwin.ingest.file.input.NoSeriesException;
import org.ropetwin.ingest.file.input.TextInput;
import org.ropetwin.ingest.file.layout.Header;
import org.ropetwin.ingest.file.layout.TextLayout;
import org.ropetwin.ingest.file.series.FileColumn;
import org.ropetwin.ingest.file.series.ReadOptions;
import org.ropetwin.ingest.file.series.Recording;
import org.ropetwin.ingest.file.series.RowBatch;
import org.ropetwin.ingest.file.series.RowTimestamper;
import org.ropetwin.ingest.file.series.TimeBase;

/** Delimited text, which also covers OpenFAST and MoorDyn output and Campbell TOA5. */
public final class DelimitedFile implements Recording {
    private static final int PIECE_BYTES = 1 << 18;

    private final TextInput text;
    private final TextLayout layout;
    private final String format;
    private final boolean converted;
    private final List<FileColumn> columns;

    /** {@code format} names what the text was converted from, if anything. */
    public DelimitedFile(TextInput text, ReadOptions options, @Nullable String format) throws IOException {
        this.text = text;
        if (text.firstLine().startsWith("--") && text.firstLine().contains("Input File")) {
            throw new NoSeriesException(
                    text.input, "this is an input file of MoorDyn or OpenFAST. Give the output of the run");
        }
        layout = TextLayout.sniff(text, options);
        columns = layout.channels();
        if (columns.isEmpty()) {
            throw new NoSeriesException(text.input, "no column holds numbers (read as " + layout.describe() + ")");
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
    public List<FileColumn> columns() {
        return columns;
    }

    @Override
    public TimeBase timeBase() {
        return layout.time().base();
    }

    @Override
    public void read(List<FileColumn> wanted, Destination destination) throws IOException {
        RowTimestamper timestamper = destination.timestamper(0, wanted.size());
        if (layout.time().written() && !timeBase().absolute()) {
            timestamper.passesMidnight();
        }
        FileColumn sensors = layout.sensorColumn();
        if (sensors != null) {
            destination.warn(
                    "the column '" + sensors.name() + "' names several sensors, but all rows are read as one signal."
                            + " Give each sensor a column or a file of its own");
        }
        Delivery delivery = new Delivery(timestamper, destination);
        LineBlockReader.read(text, layout, wanted, PIECE_BYTES, delivery);
        if (delivery.shortRows > 0) {
            destination.warn(delivery.shortRows + " row(s) have fewer cells than the rest, first on line "
                    + delivery.firstShortLine + ". The absent cells count as missing; check that the others are whole");
        }
        timestamper.finish();
    }

    private final class Delivery implements Consumer<LineBlock> {
        private final RowTimestamper timestamper;
        private final Destination destination;
        /** Blank lines of a single column, which are missing values only if a value follows. */
        private long blanks;

        long shortRows;
        long firstShortLine;

        Delivery(RowTimestamper timestamper, Destination destination) {
            this.timestamper = timestamper;
            this.destination = destination;
        }

        @Override
        public void accept(LineBlock block) {
            block.rows.size -= block.trailingBlanks;
            while (block.rows.size > 0 && blanks > 0) {
                RowBatch missing = new RowBatch(1, (int) Math.min(blanks, 1024));
                Arrays.fill(missing.values[0], Double.NaN);
                missing.size = missing.times.length;
                blanks -= missing.size;
                timestamper.accept(missing);
            }
            blanks += block.trailingBlanks;
            firstShortLine = shortRows == 0 ? block.rows.firstLine + block.firstShortLine : firstShortLine;
            shortRows += block.shortRows;
            timestamper.accept(block.rows);
            if (block.cut) {
                destination.warn("the last line is cut short and was left out");
            }
            destination.progress(text.input.progress());
        }
    }
}
