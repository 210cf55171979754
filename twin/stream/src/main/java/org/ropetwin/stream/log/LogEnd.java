package org.ropetwin.stream.log;

/**
 * The last offset that this instance knows to be in a partition of the log, and since when.
 *
 * @param isEvent false if it may be the mark that ends a transaction, which no twin ever sees
 */
public record LogEnd(long offset, long sinceMillis, boolean isEvent) {}
