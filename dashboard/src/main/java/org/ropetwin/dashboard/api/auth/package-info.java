/**
 * Who may call which route, and the routes for tokens and sessions. A route that does not say what it {@link
 * org.ropetwin.dashboard.api.auth.Needs} is open to no one.
 */
package org.ropetwin.dashboard.api.auth;
