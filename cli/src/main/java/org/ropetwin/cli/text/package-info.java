/** Twins, comparisons, panels and tables as text for a terminal. What someone else typed cannot steer the terminal. */
package org.ropetwin.cli.text;
