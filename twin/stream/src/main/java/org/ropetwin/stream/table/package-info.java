/**
 * What every instance can read without asking a twin: the assets with their summaries and open alerts, the small shared
 * tables, and the refused messages.
 */
package org.ropetwin.stream.table;
