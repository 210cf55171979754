/**
 * What to inspect next, where, how and by when.
 */
package org.ropetwin.core.inspection;
