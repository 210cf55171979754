/**
 * All the twins of a service, as ingest and the dashboard see them.
 */
package org.ropetwin.core.fleet;
