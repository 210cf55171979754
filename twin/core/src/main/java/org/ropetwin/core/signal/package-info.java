/**
 * A channel's raw samples, how they are calibrated and checked, and the tree of tallies over them.
 */
package org.ropetwin.core.signal;
