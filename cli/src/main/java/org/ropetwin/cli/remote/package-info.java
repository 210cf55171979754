/**
 * Commands that work on a running service through its HTTP API. Each prints text for a reader or, with {@code
 * --json}, what the service sent.
 */
package org.ropetwin.cli.remote;
