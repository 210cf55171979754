/**
 * Puts questions to twins, on this instance or another, away from the stream threads.
 */
package org.ropetwin.stream.question;
