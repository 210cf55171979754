/**
 * Stress and slip in the socket at the end of a rope.
 */
package org.ropetwin.mechanics.socket;
