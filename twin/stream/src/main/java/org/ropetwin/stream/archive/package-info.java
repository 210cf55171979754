/** The archive's files, and the folder or bucket that holds them. */
package org.ropetwin.stream.archive;
