/**
 * Load cases: the counted cycles of histories that each stand for a share of the year, and how a statement holds them.
 */
package org.ropetwin.core.cases;
