/**
 * How readings and asset definitions come in: {@code file} reads data files, {@code live} takes messages from sensors,
 * and {@code fleet} reads and writes definitions in bulk. Nothing here knows Kafka or HTTP.
 */
package org.ropetwin.ingest;
