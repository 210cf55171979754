package org.ropetwin.ingest.file;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One of many files: what was understood of it, without the lines that were sampled to find out. It is opened again to be read. */
record Shelved(
        Input input,
        @Nullable Input key,
        ReadOptions options,
        String format,
        String layout,
        List<Column> columns,
        TimeBase timeBase)
        implements Recording {
    /** {@code likely} is the list of the file before, which is shared if it is the same. */
    static Shelved open(Input input, @Nullable Input key, ReadOptions options, List<Column> likely) throws IOException {
        try (Scratch scratch = new Scratch()) {
            Recording whole = Formats.open(input, key, options, scratch);
            List<Column> columns = whole.columns().equals(likely) ? likely : whole.columns();
            return new Shelved(input, key, options, whole.format(), whole.layout(), columns, whole.timeBase());
        }
    }

    @Override
    public void read(List<Column> wanted, Destination destination) throws IOException {
        try (Scratch scratch = new Scratch()) {
            Recording whole = Formats.open(input, key, options, scratch);
            if (!whole.columns().containsAll(wanted) || whole.timeBase() != timeBase) {
                throw input.problem("it changed while it was being read");
            }
            whole.read(wanted, destination);
        }
    }
}
