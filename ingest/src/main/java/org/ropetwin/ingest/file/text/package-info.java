/**
 * Parsers for the parts of a text: records, cells, numbers, timestamps and line protocol. They know nothing of
 * channels.
 */
package org.ropetwin.ingest.file.text;
