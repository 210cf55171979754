/**
 * What all commands print with: results on standard output, as text or JSON, and warnings and progress on standard
 * error.
 */
package org.ropetwin.cli.output;
