/**
 * What goes into a twin and what comes out of it, as the topics hold it.
 */
package org.ropetwin.core.event;
