/**
 * What every part of the core shares: times, periods, words, JSON, and the reading of what users write.
 */
package org.ropetwin.core;
