/**
 * The Kafka Streams topology. A task applies the events of one partition to its twins, ticks them in turn, and sends
 * what they give out in the same transaction.
 */
package org.ropetwin.stream.topology;
