/**
 * Summaries of a signal that join, so that any period costs a few of them. Each has fingerprints of its own.
 */
package org.ropetwin.core.fold;
