/**
 * How fast a rope takes damage, by its own record: for time that was not measured, and time to come.
 */
package org.ropetwin.core.fatigue.rate;
