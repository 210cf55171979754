/**
 * Reads data files as one history of readings, with flat memory. Start at {@link org.ropetwin.ingest.file.LoadHistory}.
 * Each package below uses only those before it: {@code input}, {@code text}, {@code series}, {@code layout}, {@code
 * delimited}, {@code format}.
 */
package org.ropetwin.ingest.file;
