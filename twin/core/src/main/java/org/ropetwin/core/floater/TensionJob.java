package org.ropetwin.core.floater;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.ropetwin.core.Period;
import org.ropetwin.core.Periods;
import org.ropetwin.core.event.Effects;
import org.ropetwin.core.motion.LineEstimates;
import org.ropetwin.core.motion.MotionWindow;

/** Some windows of motion on their way through the lines' model. They are solved on another thread. */
final class TensionJob {
    private final List<LineEstimates.Wanted> wanted;
    private final Periods spoilt = Periods.exact();
    private final CompletableFuture<List<LineEstimates.Estimate>> result = new CompletableFuture<>();

    TensionJob(String structure, List<LineEstimates.Wanted> wanted, boolean urgent, Effects out) {
        this.wanted = wanted;
        out.compute(result, () -> LineEstimates.of(structure, wanted), urgent);
    }

    /** Empty until it has run. A fault of the program is thrown here, so that the twin reports it. */
    Optional<List<LineEstimates.Estimate>> result() {
        return result.isDone() ? Optional.of(result.join()) : Optional.empty();
    }

    List<Period> windows() {
        return wanted.stream().map(each -> each.window().period()).toList();
    }

    /** What it was given of a period has changed since. */
    void spoil(Period period) {
        spoilt.add(period);
    }

    boolean isSound(long windowStart) {
        return !spoilt.overlaps(new Period(windowStart, windowStart + MotionWindow.LENGTH));
    }
}
