package org.ropetwin.ingest.file.series;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ropetwin.ingest.file.input.TempFiles;

/** One file, in a format that has been recognised. */
public interface Recording {
    String format();

    /** How the file is read, in words. */
    String layout();

    List<FileColumn> columns();

    TimeBase timeBase();

    /** Why something of this name is in the file but not among its columns, if that is known. */
    default @Nullable String whyUnread(String channel) {
        return null;
    }

    /** Reads the given channels, which are among {@link #columns()}. */
    void read(List<FileColumn> wanted, Destination destination) throws IOException;

    /** Where the rows of a recording go. */
    interface Destination {
        /** A timestamper for {@code wanted[from, to)}, which share their times. The reader must finish it. */
        RowTimestamper timestamper(int from, int to);

        void warn(String warning);

        /** How much of this file has been read, from 0 to 1. */
        void progress(double share);

        TempFiles scratch();
    }
}
