package org.ropetwin.core.twin;

import org.ropetwin.core.question.Progress;

/** Tells a question's caller how far the work has come, often enough for it to be stopped. */
final class ProgressReports {
    private static final int LOOK_UPS_PER_REPORT = 32;
    /** About how much of a long answer's time goes into counting. The rest is summing, and the rules. */
    private static final double COUNTING = 0.85;

    private final Progress progress;
    private double share;
    private int lookUps;

    ProgressReports(Progress progress) {
        this.progress = progress;
    }

    void counted(double part) {
        share = Math.max(share, COUNTING * part);
        progress.report(share);
    }

    /** Call for each look-up in the store, which all long work makes. */
    void stillWorking() {
        if (++lookUps % LOOK_UPS_PER_REPORT == 0) {
            progress.report(share);
        }
    }
}
