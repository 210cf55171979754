package org.ropetwin.ingest.file.text;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.ropetwin.ingest.file.input.FileLimits;
import org.ropetwin.ingest.file.input.TextInput;

/** The records of a text, one by one, as strings: the plain way to read, for small files and rare formats. */
public final class TextRecords implements Closeable {
    private final TextInput text;
    private final InputStream in;
    private final CellSplitter splitter;
    private byte[] buffer = new byte[1 << 16];
    private int start;
    private int at;
    private int size;
    private boolean drained;
    private long nextLine = 1;

    /** The line on which the current record starts. */
    public long line;

    public TextRecords(TextInput text, char separator) throws IOException {
        this.text = text;
        in = text.open();
        splitter = new CellSplitter(separator);
    }

    public boolean next() throws IOException {
        while (true) {
            int end = splitter.split(buffer, at, size);
            if (end < size || drained) {
                line = nextLine;
                if (splitter.openQuote) {
                    throw text.tooLong(line);
                }
                nextLine += splitter.lineEnds;
                start = at;
                at = end;
                return end > start;
            }
            refill();
        }
    }

    private void refill() throws IOException {
        size -= at;
        if (size > FileLimits.LINE_BYTES) {
            throw text.tooLong(nextLine);
        }
        byte[] room = size > buffer.length / 2 ? new byte[2 * buffer.length] : buffer;
        System.arraycopy(buffer, at, room, 0, size);
        buffer = room;
        at = 0;
        size += in.readNBytes(buffer, size, buffer.length - size);
        drained = size < buffer.length;
    }

    public List<String> cells() {
        return splitter.cells;
    }

    public boolean comment() {
        return splitter.comment;
    }

    /** False for a last line with no line end, which may have been cut short. */
    public boolean ended() {
        return splitter.ended;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
