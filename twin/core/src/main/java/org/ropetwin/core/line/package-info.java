/**
 * The mechanism for a line that parts, and the watch across a structure's lines that it asks.
 */
package org.ropetwin.core.line;
