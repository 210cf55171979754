/** The limits that are held against every part of a history: peaks, sensor faults, the baseline, slip and slack. */
package org.ropetwin.core.check;
