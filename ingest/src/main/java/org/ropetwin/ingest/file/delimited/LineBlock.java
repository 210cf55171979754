package org.ropetwin.ingest.file.delimited;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.ropetwin.ingest.file.input.FileLimits;
import org.ropetwin.ingest.file.input.TextInput;
import org.ropetwin.ingest.file.layout.TextLayout;
import org.ropetwin.ingest.file.series.RowBatch;
import org.ropetwin.ingest.file.text.CellSplitter;
import org.ropetwin.ingest.file.text.NoValue;
import org.ropetwin.ingest.file.text.ValueList;

/** A run of whole lines of a delimited file, which any thread can parse, and the rows found in it. Reused. */
final class LineBlock implements Runnable {
    /** A line that is no row: of the header again, or of words. {@code fault} is what to say if it may not stand there. */
    record Aside(boolean header, int line, int rowsBefore, String text, String fault) {}

    private final Selection selection;
    private final ValueList missing;
    private final QuickRows quick;
    private final PlainRows plain;
    private final CellSplitter splitter;

    byte[] text = new byte[0];
    int size;
    boolean last;

    final RowBatch rows;
    /** Where parsing stopped: before {@link #size} at a fault, or at a quoted cell that goes on in the next block. */
    int parsed;
    /** The lines before {@link #parsed}. */
    int lines;

    @Nullable
    String fault;

    /** The blank rows after the last row that holds anything. */
    int trailingBlanks;

    final List<Aside> asides = new ArrayList<>();

    /** The cells of the values that are {@link NoValue#UNREAD}. */
    private final Map<Long, String> unread = new HashMap<>();

    private int blankRows;
    private int lastBlankRow;
    int shortRows;
    int firstShortLine;
    boolean cut;

    LineBlock(TextLayout layout, Selection wanted) {
        selection = wanted;
        missing = layout.values().missing();
        quick = new QuickRows(layout, wanted);
        plain = new PlainRows(layout, wanted);
        splitter = new CellSplitter(layout.head().separator());
        rows = RowBatch.forChannels(wanted.size());
    }

    int filledRows() {
        return rows.size - blankRows;
    }

    boolean anyUnread() {
        return !unread.isEmpty();
    }

    String unread(int row, int place) {
        return Objects.requireNonNull(unread.get(key(row, place)));
    }

    private static long key(int row, int place) {
        return (long) row * FileLimits.COLUMNS + place;
    }

    void makeRoom(int bytes) {
        if (text.length < bytes + QuickRows.PADDING) {
            text = Arrays.copyOf(text, bytes + QuickRows.PADDING);
        }
    }

    /** Puts what the block before this one left unparsed in front of it. */
    void prepend(byte[] rest) {
        makeRoom(size + rest.length);
        System.arraycopy(text, 0, text, rest.length, size);
        System.arraycopy(rest, 0, text, 0, rest.length);
        size += rest.length;
    }

    @Override
    public void run() {
        rows.size = 0;
        quick.line = 0;
        fault = null;
        shortRows = 0;
        trailingBlanks = 0;
        cut = false;
        blankRows = 0;
        asides.clear();
        unread.clear();
        int whole = size;
        while (whole > 0 && !CellSplitter.isLineEnd(text[whole - 1])) {
            whole--;
        }
        int at = 0;
        while (at < size) {
            at = quick.read(text, at, whole, rows);
            if (rows.full()) {
                rows.grow();
            } else if (at < size) {
                int next = splitter.split(text, at, size);
                if (splitter.openQuote || (!splitter.comment && !readPlainly())) {
                    cut = last && splitter.openQuote && splitter.lineEnds == 0;
                    at = cut ? size : at;
                    break;
                }
                quick.line += splitter.lineEnds;
                at = next;
            }
        }
        trailingBlanks = lastBlankRow == rows.size - 1 ? trailingBlanks : 0;
        for (int place = 0; place < selection.values().size(); place++) {
            missing.blankOut(rows.values[place], rows.size);
        }
        parsed = at;
        lines = quick.line;
    }

    private boolean readPlainly() {
        try {
            PlainRows.Outcome outcome = plain.read(splitter.cells, splitter.ended, rows);
            cut = outcome == PlainRows.Outcome.CUT;
            if (outcome == PlainRows.Outcome.SHORT && shortRows++ == 0) {
                firstShortLine = quick.line;
            }
            if (outcome == PlainRows.Outcome.BLANK) {
                trailingBlanks = lastBlankRow == rows.size - 1 ? trailingBlanks + 1 : 1;
                lastBlankRow = rows.size;
                blankRows++;
            }
            if (outcome == PlainRows.Outcome.HEADER || outcome == PlainRows.Outcome.CLOSING) {
                asides.add(new Aside(
                        outcome == PlainRows.Outcome.HEADER,
                        quick.line,
                        filledRows(),
                        TextInput.shown(String.join(" ", splitter.cells).strip()),
                        plain.complaint(splitter.cells)));
            } else if (outcome != PlainRows.Outcome.SKIPPED && !cut) {
                keepUnread();
                rows.lines[rows.size++] = quick.line;
            }
            return true;
        } catch (PlainRows.Fault e) {
            fault = e.getMessage();
            return false;
        }
    }

    private void keepUnread() {
        for (int place = 0; place < selection.values().size(); place++) {
            if (NoValue.UNREAD.marks(rows.values[place][rows.size])) {
                unread.put(
                        key(rows.size, place),
                        CellSplitter.at(
                                splitter.cells, selection.values().get(place).number() - 1));
            }
        }
    }
}
