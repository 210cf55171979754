/**
 * Puts a twin together: the list of mechanisms, asset files with their keys, and the released fields of the API.
 * Nothing else in the core depends on it.
 */
package org.ropetwin.core.assembly;
