/**
 * What every other package needs of Kafka: settings, the topics and their formats, and the producer and the reader that an
 * instance shares. Nothing here knows a twin.
 */
package org.ropetwin.stream.kafka;
