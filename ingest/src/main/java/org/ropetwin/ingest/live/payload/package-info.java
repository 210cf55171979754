/**
 * Decodes one message into readings: our JSON, binary blocks, SenML, Sparkplug B, line protocol, or mapped JSON. A
 * decoder knows nothing of assets.
 */
package org.ropetwin.ingest.live.payload;
