/**
 * Who may call which route, and the routes for tokens and sessions. A route that does not say what it {@link
 * org.ropetwin.dashboard.api.auth.Needs} is open to no one, and one that does not say how it is {@link
 * org.ropetwin.dashboard.api.auth.Scoped} is closed to those who are limited to some structures.
 */
package org.ropetwin.dashboard.api.auth;
