package org.ropetwin.core.archive;

/** Reads the records that a twin has moved to the archive. */
public interface ArchivedRecords {
    /** For a twin that has moved none. */
    ArchivedRecords NONE = place -> {
        throw new UnreadableFileException(place.file(), UnreadableFileException.Reason.AWAY, null);
    };

    /** Where a record lies: in rows of a file of samples, or in bytes of one of tallies. */
    record Place(String file, int start, int size) {}

    /** Throws {@link UnreadableFileException} if it cannot be had. */
    byte[] read(Place place);

    /** Whether a file that could not be read now can, or has failed where it was only slow. It does not wait, and has the file tried again. */
    default boolean hasNews(String file, UnreadableFileException.Reason known) {
        return false;
    }
}
