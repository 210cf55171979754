/**
 * Readings from sensors. {@code mqtt} and {@code bridge} carry messages to {@code intake}, which has {@code payload}
 * decode them. A message is acknowledged only once the log has it.
 */
package org.ropetwin.ingest.live;
