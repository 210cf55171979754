/**
 * The commands on a rope's whole life: its design, its prior service, and the options that ask for more service.
 */
package org.ropetwin.cli.life;
