/**
 * Subscribes to the user's own MQTT broker, on a lasting session, and maps its topics to assets and channels.
 */
package org.ropetwin.ingest.live.bridge;
