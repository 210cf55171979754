/**
 * The mechanism for observed damage: how it grew, and the strength that the beam model gives for it.
 */
package org.ropetwin.core.strength;
