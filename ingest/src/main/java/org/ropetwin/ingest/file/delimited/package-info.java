/**
 * Reads the rows of a delimited text whose layout is known, on all cores. {@code PlainRows} defines what a row means;
 * the other two readers only get there sooner.
 */
package org.ropetwin.ingest.file.delimited;
