/**
 * Tells people of alerts by webhook, e-mail, MQTT, Slack or Teams. Each target follows the log by itself, so one that
 * fails holds up no other.
 */
package org.ropetwin.dashboard.notify;
