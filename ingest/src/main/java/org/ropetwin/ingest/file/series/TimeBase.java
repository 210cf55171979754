package org.ropetwin.ingest.file.series;

/** What the times of a file are measured from. */
public enum TimeBase {
    /** Dates with an offset, or Unix time. */
    UTC,
    /** Dates with no offset, read in the zone given or else as UTC. */
    LOCAL,
    /** Time runs from zero, or from any moment that the file does not name. */
    ELAPSED,
    /** There are no times, so a rate is needed. */
    NONE;

    public boolean absolute() {
        return this == UTC || this == LOCAL;
    }
}
