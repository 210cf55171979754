/**
 * The mechanism that holds tension against the strength at the time.
 */
package org.ropetwin.core.overload;
