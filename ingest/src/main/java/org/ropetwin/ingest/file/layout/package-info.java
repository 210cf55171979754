/**
 * Works out from the first lines of a delimited text how to read it: separator, decimal mark, header, and which column
 * is the time. Where two readings are possible it asks, and does not guess.
 */
package org.ropetwin.ingest.file.layout;
