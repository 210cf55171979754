/**
 * Turns the rows of any format into one series for each channel: times in UTC, in order, each instant once, across all
 * the files of a history. A format reaches this through {@link org.ropetwin.ingest.file.series.Recording}.
 */
package org.ropetwin.ingest.file.series;
