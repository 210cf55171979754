/**
 * The mechanism that finds a stay's force from its accelerometer.
 */
package org.ropetwin.core.vibration;
