/**
 * Tokens, their roles, and browser sessions. Only hashes of secrets are stored.
 */
package org.ropetwin.dashboard.access;
