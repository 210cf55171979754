/**
 * What can be told to a twin, read from JSON into sealed types.
 */
package org.ropetwin.core.statement;
