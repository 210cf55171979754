package org.ropetwin.ingest.file;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ropetwin.ingest.file.delimited.LongTable;
import org.ropetwin.ingest.file.format.Formats;
import org.ropetwin.ingest.file.input.Input;
import org.ropetwin.ingest.file.input.TempFiles;
import org.ropetwin.ingest.file.series.FileColumn;
import org.ropetwin.ingest.file.series.ReadOptions;
import org.ropetwin.ingest.file.series.Recording;
import org.ropetwin.ingest.file.series.TimeBase;

/** One of many files: what was understood of it, without the lines that were sampled to find out. It is opened again to be read. */
record ReopenedRecording(
        Input input,
        @Nullable Input key,
        ReadOptions options,
        String format,
        String layout,
        List<FileColumn> columns,
        TimeBase timeBase)
        implements Recording {
    /** {@code likely} is the list of the file before, which is shared if it is the same. */
    static Recording open(
            Input input, @Nullable Input key, ReadOptions options, List<FileColumn> likely, TempFiles lasting)
            throws IOException {
        TempFiles scratch = new TempFiles();
        lasting.keep(scratch::close);
        Recording whole = Formats.open(input, key, options, scratch);
        if (whole instanceof LongTable) {
            // Its samples wait on disk already, and opening it again would parse it all again.
            return whole;
        }
        List<FileColumn> columns = whole.columns().equals(likely) ? likely : whole.columns();
        Recording reopened =
                new ReopenedRecording(input, key, options, whole.format(), whole.layout(), columns, whole.timeBase());
        scratch.close();
        return reopened;
    }

    @Override
    public void read(List<FileColumn> wanted, Destination destination) throws IOException {
        try (TempFiles scratch = new TempFiles()) {
            Recording whole = Formats.open(input, key, options, scratch);
            if (!whole.columns().containsAll(wanted) || whole.timeBase() != timeBase) {
                throw input.problem("it changed while it was being read");
            }
            whole.read(wanted, destination);
        }
    }
}
