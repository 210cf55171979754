/**
 * A rope's measured damage, day by day, kept so that decades of it can be read at once.
 */
package org.ropetwin.core.fatigue.daily;
