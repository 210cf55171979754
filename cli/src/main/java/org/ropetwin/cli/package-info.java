/**
 * The command line, and the one place that wires the other modules together. {@link org.ropetwin.cli.Main} turns
 * failures into exit codes; each package below holds the commands for one kind of work.
 */
package org.ropetwin.cli;
