package org.ropetwin.core.fold;

import org.ropetwin.core.Fingerprints;
import org.ropetwin.core.codec.ByteReader;

/**
 * A summary that a mechanism keeps of one signal. The twin stores it for every stretch of samples, and joins stretches to answer
 * for any period, in whatever order the samples came.
 *
 * @param <S> the summary of one stretch. No two folds of a signal share the class
 */
public interface Fold<S extends Sum<S>> {
    /** It is stored under this name, which must not change once released. */
    String name();

    Class<S> type();

    /** Of its settings and of the version of its algorithm. Where they change, this fold is counted again, and no other. */
    Fingerprints fingerprints();

    /**
     * An empty sum, with the settings that hold at a time.
     *
     * @param inFull false if it will not be stored or drawn, so that it may leave out what only a drawing needs
     */
    S start(long time, boolean inFull);

    /** Reads what {@link Sum#write} wrote, for a stretch that starts at a time. It may have been written with other settings. */
    S read(ByteReader in, long time);
}
