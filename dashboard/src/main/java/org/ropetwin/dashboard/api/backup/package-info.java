/**
 * The routes from which a command on another machine makes a backup.
 */
package org.ropetwin.dashboard.api.backup;
