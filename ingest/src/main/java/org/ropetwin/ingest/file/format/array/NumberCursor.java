package org.ropetwin.ingest.file.format.array;

import java.io.IOException;

/** Gives the numbers of a vector in order. The caller knows how many there are. */
public interface NumberCursor {
    void read(double[] into, int count) throws IOException;
}
