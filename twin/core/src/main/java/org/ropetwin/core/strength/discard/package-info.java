/**
 * Reconciles the sources of damage, and judges it by rule sets such as ISO 4309.
 */
package org.ropetwin.core.strength.discard;
