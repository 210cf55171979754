/**
 * The mechanism that holds a stay's force against its baseline.
 */
package org.ropetwin.core.force;
