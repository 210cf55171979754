/**
 * Finds the bytes to read: files, folders, zips and standard input, unpacked within limits and decoded as text
 * where they are text.
 */
package org.ropetwin.ingest.file.input;
