/**
 * Runs beam solves away from the stream threads. Each result returns to its twin as an event.
 */
package org.ropetwin.stream.solve;
