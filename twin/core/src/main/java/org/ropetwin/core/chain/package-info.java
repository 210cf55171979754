/**
 * Chain as it was found: its diameters, its corrosion and the mean-load curve.
 */
package org.ropetwin.core.chain;
