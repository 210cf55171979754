/** Old records that have moved from a twin's store to files. */
package org.ropetwin.core.archive;
