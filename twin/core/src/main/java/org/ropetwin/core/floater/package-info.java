/** A floater's twin: its track, its lines' tension from its motion, and the watch on its position. */
package org.ropetwin.core.floater;
