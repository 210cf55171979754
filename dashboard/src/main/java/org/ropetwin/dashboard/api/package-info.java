/**
 * The HTTP API. {@code http} and {@code auth} hold what all routes share, and each other package is one group of
 * routes. A new route also goes into openapi.yaml, which a test checks.
 */
package org.ropetwin.dashboard.api;
