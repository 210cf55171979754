/** Reads the log of an acoustic monitoring system: a row for each wire break, with its time and position. */
package org.ropetwin.ingest.breaks;
