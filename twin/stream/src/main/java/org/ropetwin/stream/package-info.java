/**
 * Runs a fleet's twins on Kafka Streams. {@link org.ropetwin.stream.KafkaFleet} is the way in: it wires the packages below
 * together, and offers them as a {@link org.ropetwin.core.fleet.Fleet}.
 */
package org.ropetwin.stream;
