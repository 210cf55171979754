/**
 * S-N curves, Miner's rule, and fitting a curve to test results.
 */
package org.ropetwin.mechanics.fatigue;
