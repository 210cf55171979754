/**
 * The HTTP server and what follows the log for people. {@link org.ropetwin.dashboard.Dashboard} starts the server;
 * Micronaut finds the routes under {@code api}.
 */
package org.ropetwin.dashboard;
