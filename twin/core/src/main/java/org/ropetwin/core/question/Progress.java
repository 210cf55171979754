package org.ropetwin.core.question;

/** Told every few milliseconds how far a long answer has come. It may block, and stops the work by throwing. */
public interface Progress {
    Progress NONE = share -> {};

    /** {@code share} is from 0 to 1, and never falls. */
    void report(double share);
}
