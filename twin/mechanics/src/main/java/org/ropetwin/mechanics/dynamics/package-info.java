/** A mooring line in motion: lumped masses in still water, driven at the fairlead. */
package org.ropetwin.mechanics.dynamics;
