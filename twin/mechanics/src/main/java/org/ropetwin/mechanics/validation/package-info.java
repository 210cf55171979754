/**
 * Published figures, recomputed with these models.
 */
package org.ropetwin.mechanics.validation;
