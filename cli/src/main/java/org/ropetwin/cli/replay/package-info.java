/**
 * Plays a logger file into a twin in this process, or sends it to a service as a sensor would, and prints a twin as
 * text.
 */
package org.ropetwin.cli.replay;
