package org.ropetwin.stream.kafka;

/** The names of the state stores. They name folders and changelog topics, so they are part of the stored format. */
public final class StoreNames {
    public static final String TWINS = "twins";
    public static final String PASSING = "passing";
    public static final String STRUCTURES = "structures";

    private StoreNames() {}
}
