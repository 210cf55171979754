/** Turns a window of a floater's measured motion into its mean position and its lines' tension. It keeps no state. */
package org.ropetwin.core.motion;
