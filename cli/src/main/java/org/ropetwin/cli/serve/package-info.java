/**
 * The {@code serve} command: reads the settings, starts Kafka if there is none, and wires the service together.
 */
package org.ropetwin.cli.serve;
