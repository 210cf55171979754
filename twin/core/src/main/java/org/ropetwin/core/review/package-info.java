/**
 * Lets a rule see inside every block, back-fill and correction. A {@link org.ropetwin.core.review.LimitCheck} says which points
 * of a history are near or past a limit; a review keeps those, hour by hour, and looks again only where the data or the
 * limit has changed.
 */
package org.ropetwin.core.review;
