/**
 * A structure's channels as its ropes use them. The structure's twin holds the readings, and passes corrected values on as events.
 */
package org.ropetwin.core.structure;
