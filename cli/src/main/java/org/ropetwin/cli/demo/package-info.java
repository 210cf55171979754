/**
 * A service fed by a simulated bridge and floater. All that it makes is marked as simulated.
 */
package org.ropetwin.cli.demo;
