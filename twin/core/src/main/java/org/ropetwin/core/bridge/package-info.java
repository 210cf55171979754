/** A bridge's stays, judged against each other. Each stay sends its hourly force to the bridge's twin, which says how it stands. */
package org.ropetwin.core.bridge;
