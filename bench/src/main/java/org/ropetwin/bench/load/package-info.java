/**
 * Load tests against a running service, with simulated loggers.
 */
package org.ropetwin.bench.load;
