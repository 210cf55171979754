/**
 * The commands that back a data folder up, check a backup and restore one.
 */
package org.ropetwin.cli.backup;
