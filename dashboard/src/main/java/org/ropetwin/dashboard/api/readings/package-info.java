/**
 * Routes that take live readings, as our own payloads or as InfluxDB's writes, and list those that were refused.
 */
package org.ropetwin.dashboard.api.readings;
