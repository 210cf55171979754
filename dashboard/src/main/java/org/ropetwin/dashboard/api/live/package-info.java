/**
 * Summaries and alerts as server-sent events, written no faster than each client reads.
 */
package org.ropetwin.dashboard.api.live;
