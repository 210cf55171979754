/**
 * A copy of what the twins published over time, in SQLite or InfluxDB. It is filled from the log, and can be filled
 * again.
 */
package org.ropetwin.dashboard.history;
