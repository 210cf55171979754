/**
 * What a mechanism must give, and what it can see of a twin. It names no mechanism.
 */
package org.ropetwin.core.mechanism;
