/**
 * Turns statements into a plan: which rope was in each segment when, and how to read each channel.
 */
package org.ropetwin.core.ledger;
