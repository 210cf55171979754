package org.ropetwin.ingest.file.delimited;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.ropetwin.ingest.file.input.TextInput;
import org.ropetwin.ingest.file.layout.ClosingRows;
import org.ropetwin.ingest.file.layout.QualityRule;
import org.ropetwin.ingest.file.layout.TextLayout;

/** One reading of a table's rows: applies the qualities, and accounts for every line that is left out. */
final class TableReader implements Consumer<LineBlock> {
    private static final int PIECE_BYTES = 1 << 18;

    private final TextInput text;
    private final Consumer<LineBlock> taker;
    private final List<QualityFilter> filters;
    private final List<String> warnings = new ArrayList<>();
    private long shortRows;
    private long firstShortLine;

    /** The first of the lines of words since the last row. They close the file, unless more rows follow. */
    private LineBlock.@Nullable Aside closing;

    private long closingLine;
    private int closingLines;

    private TableReader(TextInput text, List<QualityFilter> filters, Consumer<LineBlock> taker) {
        this.text = text;
        this.filters = filters;
        this.taker = taker;
    }

    /** Returns the warnings. */
    static List<String> read(
            TextInput text, TextLayout layout, Selection selection, List<QualityRule> rules, Consumer<LineBlock> taker)
            throws IOException {
        TableReader reader = new TableReader(text, QualityFilter.of(text.input, rules, selection), taker);
        LineBlockReader.read(text, layout, selection, PIECE_BYTES, reader);
        return reader.finish();
    }

    @Override
    public void accept(LineBlock block) {
        int rows = 0;
        for (LineBlock.Aside aside : block.asides) {
            refuseWordsAmongRows(aside.rowsBefore() > rows || closingLines > ClosingRows.MOST);
            rows = aside.rowsBefore();
            if (aside.header()) {
                // DistinctCells above a header that comes again are the titles of a file that was joined on.
                closing = null;
                closingLines = 0;
            } else if (closingLines++ == 0) {
                closing = aside;
                closingLine = block.rows.firstLine + aside.line();
            }
        }
        refuseWordsAmongRows(block.filledRows() > rows);
        firstShortLine = shortRows == 0 ? block.rows.firstLine + block.firstShortLine : firstShortLine;
        shortRows += block.shortRows;
        for (QualityFilter filter : filters) {
            filter.apply(block.rows);
        }
        taker.accept(block);
        if (block.cut) {
            warnings.add("the last line is cut short and was left out");
        }
    }

    private void refuseWordsAmongRows(boolean rowsFollow) {
        if (closing != null && rowsFollow) {
            throw text.input.problem(closingLine, closing.fault());
        }
    }

    private List<String> finish() {
        if (shortRows > 0) {
            warnings.add(shortRows + " row(s) have fewer cells than the rest, first on line " + firstShortLine
                    + ". The absent cells count as missing; check that the others are whole");
        }
        if (closing != null) {
            warnings.add(closingLines + " closing line(s) are not data and were left out, from line " + closingLine
                    + ": '" + closing.text() + "'");
        }
        for (QualityFilter filter : filters) {
            filter.report(warnings);
        }
        return warnings;
    }
}
