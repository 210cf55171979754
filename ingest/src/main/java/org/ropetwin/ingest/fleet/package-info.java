/**
 * Asset definitions in bulk: fleet sheets in and out, the JSON Schema of an asset file, and drafts from a MoorDyn input
 * file.
 */
package org.ropetwin.ingest.fleet;
