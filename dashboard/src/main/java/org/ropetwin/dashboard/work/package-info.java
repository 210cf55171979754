/**
 * Waiting for the fleet on behalf of a request.
 */
package org.ropetwin.dashboard.work;
