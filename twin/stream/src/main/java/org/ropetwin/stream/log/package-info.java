/**
 * Writes the event log, the one record from which every twin follows.
 */
package org.ropetwin.stream.log;
