/**
 * The cable-beam model: the strength that a damaged rope has left, from its elements' strains along the damaged length.
 */
package org.ropetwin.mechanics.beam;
