/**
 * Reads a table of load cases and their histories into a statement of the design or of prior service.
 */
package org.ropetwin.ingest.cases;
