/** Tells twins that have stalled from twins that are idle or busy. */
package org.ropetwin.stream.health;
