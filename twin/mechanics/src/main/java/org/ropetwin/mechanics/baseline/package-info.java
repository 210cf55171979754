/** The stays of a bridge, judged against the temperature, each other and a reference period. It is our own method. */
package org.ropetwin.mechanics.baseline;
