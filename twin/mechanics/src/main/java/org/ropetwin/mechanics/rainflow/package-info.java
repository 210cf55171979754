/**
 * Rainflow counting after ASTM E1049, without binning. Counts of neighbouring stretches can be joined.
 */
package org.ropetwin.mechanics.rainflow;
