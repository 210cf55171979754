/**
 * The HTML report that an engineer signs, and the CSV exports from which its figures can be recomputed. Start at
 * {@link org.ropetwin.report.Report}. It knows a twin only through its answers, so the service and a replay give the
 * same report.
 */
package org.ropetwin.report;
