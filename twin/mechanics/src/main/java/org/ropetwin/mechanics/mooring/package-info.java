/** A mooring line at rest, and a floater's balance on its lines. */
package org.ropetwin.mechanics.mooring;
