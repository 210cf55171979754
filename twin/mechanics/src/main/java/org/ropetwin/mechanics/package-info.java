/**
 * The engineering, as a library with no I/O and no clock. Quantities are in SI units. Its public names keep working
 * from one release to the next.
 */
package org.ropetwin.mechanics;
