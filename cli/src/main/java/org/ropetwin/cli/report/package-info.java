/**
 * The command that writes a report and its exports, from a service or from files.
 */
package org.ropetwin.cli.report;
