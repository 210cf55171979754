package org.ropetwin.ingest.file;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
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
            throw new Formats.NoSeries(text.input, "this is an input file of MoorDyn or OpenFAST. Give the output of the run");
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
        read(wanted, destination, PIECE_BYTES);
    }

    void read(List<Column> wanted, Destination destination, int pieceBytes) throws IOException {
        Sample.Line first = layout.header().data().get(0);
        Clock clock = destination.clock(0, wanted.size());
        if (layout.time().written() && !timeBase().absolute()) {
            clock.passesMidnight();
        }
        long line = first.number();
        long blanks = 0;
        long shortRows = 0;
        long firstShortLine = 0;
        try (InputStream in = text.open();
                Pieces pieces = new Pieces(in, layout, wanted, pieceBytes)) {
            in.readNBytes(first.offset());
            byte[] rest = new byte[0];
            for (Piece piece = pieces.next(); piece != null; piece = pieces.next()) {
                if (rest.length > 0) {
                    piece.prepend(rest);
                    piece.run();
                }
                piece.rows.firstLine = line;
                piece.rows.size -= piece.trailingBlanks;
                if (piece.rows.size > 0) {
                    addBlanks(clock, blanks);
                    blanks = 0;
                }
                blanks += piece.trailingBlanks;
                clock.accept(piece.rows);
                firstShortLine = shortRows == 0 ? line + piece.firstShortLine : firstShortLine;
                shortRows += piece.shortRows;
                line += piece.lines;
                if (piece.fault != null) {
                    throw text.input.problem(line, piece.fault);
                }
                rest = Arrays.copyOfRange(piece.text, piece.parsed, piece.size);
                if (rest.length > (piece.last ? 0 : Limits.LINE_BYTES)) {
                    throw text.tooLong(line);
                }
                if (piece.cut) {
                    destination.warn("the last line is cut short and was left out");
                }
                destination.progress(text.input.progress());
            }
            if (pieces.metLongLine()) {
                throw text.tooLong(line);
            }
        }
        if (shortRows > 0) {
            destination.warn(shortRows + " row(s) have fewer cells than the rest, first on line " + firstShortLine
                    + ". The absent cells count as missing; check that the others are whole");
        }
        clock.finish();
    }

    private static void addBlanks(Clock clock, long count) {
        for (long left = count; left > 0; left -= 1024) {
            Rows blanks = new Rows(1, (int) Math.min(left, 1024));
            Arrays.fill(blanks.values[0], Double.NaN);
            blanks.size = blanks.times.length;
            clock.accept(blanks);
        }
    }
}
