/**
 * Feeds readings, summaries and alerts to the history and the notifications, at least once and in order for each asset.
 */
package org.ropetwin.stream.follow;
