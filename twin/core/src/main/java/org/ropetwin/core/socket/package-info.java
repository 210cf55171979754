/**
 * The mechanism for sockets: their stress, and the slip of their cones.
 */
package org.ropetwin.core.socket;
