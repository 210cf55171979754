/**
 * The command that solves the cable-beam model for a damaged rope, with its tables and plots.
 */
package org.ropetwin.cli.strength;
