/**
 * The probability of a failure by tension fatigue, updated by survival and by inspections that found nothing.
 */
package org.ropetwin.mechanics.reliability;
