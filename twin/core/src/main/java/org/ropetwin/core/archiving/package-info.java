/** Moves a twin's old records to the archive, and keeps its files tidy and checked. */
package org.ropetwin.core.archiving;
