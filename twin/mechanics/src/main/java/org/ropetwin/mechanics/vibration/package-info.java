/**
 * A stay's tension from its natural frequencies.
 */
package org.ropetwin.mechanics.vibration;
