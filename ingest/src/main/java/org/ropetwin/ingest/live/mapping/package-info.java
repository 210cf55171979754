/** Reads someone else's messages by the paths, labels and zone that a bridge is configured with. */
package org.ropetwin.ingest.live.mapping;
