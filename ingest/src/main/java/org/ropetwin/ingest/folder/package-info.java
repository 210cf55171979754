/** Watches a folder into which a logger drops files, and hands each over once it is whole. */
package org.ropetwin.ingest.folder;
