/**
 * The life budget: a rope's fatigue over its whole service, measured or not, and the alerts on it.
 */
package org.ropetwin.core.budget;
