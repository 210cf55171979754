/**
 * Copies a data folder into one archive, and back again.
 */
package org.ropetwin.cli.backup;
