/**
 * Fatigue damage that follows the seasons: a fit to a record of weeks, and the range of what is to come.
 */
package org.ropetwin.mechanics.seasons;
