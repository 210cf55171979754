/** A mooring line's tension as its floater's motion gives it: taking it in, holding it against a load cell, and showing it along the line. */
package org.ropetwin.core.estimate;
