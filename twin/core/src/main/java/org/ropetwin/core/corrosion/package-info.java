/**
 * What measured diameters do to the fatigue of chain, through time.
 */
package org.ropetwin.core.corrosion;
