/**
 * The mechanism for faults of sensors and clocks. It judges the flags that signals put on their samples.
 */
package org.ropetwin.core.sensor;
