package org.ropetwin.core.twin;

import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.alert.Condition;
import org.ropetwin.core.asset.Limits;
import org.ropetwin.core.track.History;
import org.ropetwin.core.track.Tally;
import org.ropetwin.core.view.Severity;

/** Finds a tension over a limit from the tallies, so that none is missed whatever order the samples came in. */
record Peaks(Figures figures, SegmentFigures segment, Condition.Key key) {
    /**
     * @param everN applies to the rope's whole life
     * @param nowN applies since its damage last grew
     * @param detail given the peak and the limit that it passed
     */
    Optional<Condition> over(
            double everN, double nowN, Severity severity, BiFunction<Double, Double, Condition.Detail> detail) {
        Tally whole = segment.load();
        String channel = segment.life().segment().channel();
        if (whole == null || channel == null || !whole.extremes().any()) {
            return Optional.empty();
        }
        History history = figures.state().tracks.get(channel).history();
        Period life = segment.life().period().within(figures.scope().untilEnd());
        long last = whole.lastTime(Tally.Kind.COUNTED);
        Tally.Extremes peak = whole.extremes();
        double limitN = everN;
        if (peak.max() > nowN) {
            long damaged = nowN < everN ? Math.min(segment.strength().changed(), last) : Times.DAWN;
            long since = Math.max(figures.state().alerts.dealtWithUntil(key) + 1, damaged);
            Tally.Extremes lately =
                    history.running(life.within(new Period(since, Times.END))).extremes();
            if (lately.any() && lately.max() > nowN) {
                peak = lately;
                limitN = nowN;
            }
        }
        Limits limits = figures.asset().limits();
        double clearN = nowN * (1 - limits.deadband());
        Supplier<Tally.Extremes> recent =
                () -> history.peak(life.within(new Period(last - limits.offDelay(), Times.END)), clearN);
        // While an alert is open, its newest occurrence tells whether it is still old news.
        Tally.Extremes newest = figures.state().alerts.isOpen(key) ? recent.get() : peak;
        double peakN = peak.max();
        double passedN = limitN;
        return Optional.of(new Condition(
                key,
                Condition.Manner.PASSING,
                peakN > limitN ? severity : null,
                () -> (figures.state().alerts.isOpen(key) ? newest : recent.get()).max() > clearN,
                peakN,
                newest.max() > nowN ? newest.maxTime() : peak.maxTime(),
                last,
                () -> detail.apply(peakN, passedN)));
    }
}
