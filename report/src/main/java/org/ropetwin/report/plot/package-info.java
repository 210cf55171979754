/**
 * Static SVG charts for the report and the commands. Start at {@link org.ropetwin.report.plot.Plot}. Nothing here
 * knows of ropes.
 */
package org.ropetwin.report.plot;
