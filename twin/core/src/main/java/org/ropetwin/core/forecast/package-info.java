/**
 * The mechanism for the end of life and the rate of wire breaks. It uses the figures of fatigue and strength.
 */
package org.ropetwin.core.forecast;
