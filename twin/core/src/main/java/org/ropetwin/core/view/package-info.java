/**
 * What the API gives out. The names of these fields are released, and stay.
 */
package org.ropetwin.core.view;
