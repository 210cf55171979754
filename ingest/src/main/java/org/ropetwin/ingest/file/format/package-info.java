/**
 * Recognises a file by its content, and reads the formats that are not plain delimited text. A new format is one class
 * here and one line in {@code Formats}.
 */
package org.ropetwin.ingest.file.format;
