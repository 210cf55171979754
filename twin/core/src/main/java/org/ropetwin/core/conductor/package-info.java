/**
 * The mechanism for an overhead conductor's aluminium.
 */
package org.ropetwin.core.conductor;
