package org.ropetwin.ingest.file;

import java.io.IOException;
import java.util.List;

/** One file, in a format that has been recognised. */
interface Recording {
    String format();

    /** How the file is read, in words. */
    String layout();

    List<Column> columns();

    TimeBase timeBase();

    /** Reads the given channels, which are among {@link #columns()}. */
    void read(List<Column> wanted, Destination destination) throws IOException;

    /** Where the rows of a recording go. */
    interface Destination {
        /** A clock for {@code wanted[from, to)}, which share their times. The reader must finish it. */
        Clock clock(int from, int to);

        void warn(String warning);

        /** How much of this file has been read, from 0 to 1. */
        void progress(double share);

        Scratch scratch();
    }
}
