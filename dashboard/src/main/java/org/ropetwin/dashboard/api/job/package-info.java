/**
 * Bounds the work behind a question, preview or report. Asked plainly, it has a time budget and stops when its caller
 * disconnects. With {@code Prefer: respond-async} it is a job: it has no time limit, tells its progress, and stops when
 * it is deleted or no longer polled. Routes start at {@link org.ropetwin.dashboard.api.job.Jobs}.
 */
package org.ropetwin.dashboard.api.job;
