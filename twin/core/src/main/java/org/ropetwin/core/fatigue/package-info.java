/**
 * The fatigue mechanism: the fold of rainflow cycles, and the Miner sum against its limits.
 */
package org.ropetwin.core.fatigue;
