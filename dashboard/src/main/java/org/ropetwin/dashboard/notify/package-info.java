/**
 * Tells people of alerts by webhook, e-mail or MQTT. Each target follows the log by itself, so one that fails holds up
 * no other.
 */
package org.ropetwin.dashboard.notify;
