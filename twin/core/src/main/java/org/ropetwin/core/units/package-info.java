/**
 * Units and dimensions at the edges. Inside, all is SI.
 */
package org.ropetwin.core.units;
