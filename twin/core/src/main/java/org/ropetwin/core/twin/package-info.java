/**
 * The state machine of one asset: it takes events, keeps alerts and the status, and answers questions.
 * It names no mechanism.
 */
package org.ropetwin.core.twin;
