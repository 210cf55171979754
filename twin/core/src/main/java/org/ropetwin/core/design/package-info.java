/**
 * The design's damage, against what was measured.
 */
package org.ropetwin.core.design;
