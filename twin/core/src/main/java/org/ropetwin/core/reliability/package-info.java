/**
 * The yearly probability of a fatigue failure, and the inspections that keep it low.
 */
package org.ropetwin.core.reliability;
