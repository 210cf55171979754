/**
 * Writes backups and reads them back, for the commands and for the service's schedule. A backup is a zip file with Kafka's
 * data, and beside it a folder with the archive's files, which the backups of that place share.
 */
package org.ropetwin.cli.backup.copy;
