/**
 * The diameters and corrosion that were found on a rope, through time, and what they do to chain.
 */
package org.ropetwin.core.corrosion;
