/**
 * Mooring chain in service: loss of diameter, its rate, and fatigue with corrosion and mean load.
 */
package org.ropetwin.mechanics.chain;
