/**
 * How the steel and aluminium of an overhead conductor share its load as it heats.
 */
package org.ropetwin.mechanics.conductor;
