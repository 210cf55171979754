/**
 * Constructions, cross-sections and the stress-strain laws of their wires.
 */
package org.ropetwin.mechanics.rope;
