/**
 * What can be asked of a twin, each with the type of its answer.
 */
package org.ropetwin.core.question;
