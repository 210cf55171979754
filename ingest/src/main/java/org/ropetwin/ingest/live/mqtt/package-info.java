/**
 * The MQTT endpoint that sensors publish to. It is not a broker.
 */
package org.ropetwin.ingest.live.mqtt;
