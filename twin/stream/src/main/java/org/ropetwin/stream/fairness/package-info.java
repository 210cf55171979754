/**
 * Shares a stream thread so that live readings go first. A twin that has spent its {@link
 * org.ropetwin.stream.fairness.Allowance} has its events deferred; those and all recounts are background work, done in short
 * turns between the records of the log. Times are microseconds, and are passed in.
 */
package org.ropetwin.stream.fairness;
