/**
 * A neighbour's daily damage, as a source for time that a rope did not measure. Twins may run on different
 * instances, so it travels as events.
 */
package org.ropetwin.core.budget.neighbour;
