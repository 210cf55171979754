/**
 * Benchmarks of the hot paths. They are not part of a release.
 */
package org.ropetwin.bench;
