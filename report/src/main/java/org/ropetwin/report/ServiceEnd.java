package org.ropetwin.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.ropetwin.core.Times;
import org.ropetwin.core.view.Budget;
import org.ropetwin.core.view.Reliability;
import org.ropetwin.core.view.TwinView;

/** A date by which a rope's service ends, why, and what to do about it. */
record ServiceEnd(AssetPeriod rope, long time, String why, String remedy) {
    /** A replacement takes about this long to plan. Our proposal. */
    private static final long LEAD = 2 * Times.YEAR;

    private static final String REPLACE = "Replace it, or show that it may serve longer.";

    /** The early end of each forecast, since a signature cannot rest on the likely one. */
    static List<ServiceEnd> of(AssetPeriod rope, HigherFactor higherFactor) {
        List<ServiceEnd> ends = new ArrayList<>();
        for (TwinView.SegmentView segment : rope.end.segments()) {
            TwinView.Forecast forecast = segment.forecast();
            if (forecast != null && forecast.earliest() != null && !forecast.shortRecord()) {
                ends.add(new ServiceEnd(
                        rope,
                        Times.parse("earliest", forecast.earliest()),
                        "the early end of the life forecast for " + rope.id + rope.of(segment.name()),
                        REPLACE));
            }
        }
        higherFactor
                .earlyEnd(rope)
                .ifPresent(time -> ends.add(new ServiceEnd(
                        rope,
                        time,
                        "the early end of the life of " + rope.id + " with DNV's higher damage factor",
                        REPLACE)));
        Budget budget = rope.end.fatigue().budget();
        if (budget != null && budget.end() != null) {
            boolean renewed = rope.end.segments().stream()
                    .noneMatch(segment -> segment.formerRopes().isEmpty());
            ends.add(new ServiceEnd(
                    rope,
                    Times.parse("end", budget.end()),
                    "the end of the design life of " + rope.id + (renewed ? ", which counts from its first rope" : ""),
                    renewed ? "Extend the design life in its definition to that of the new rope." : REPLACE));
        }
        Reliability chance = rope.end.reliability();
        if (chance != null && chance.outlook() == Reliability.Outlook.BEYOND_INSPECTION && chance.due() != null) {
            ends.add(new ServiceEnd(
                    rope,
                    Times.parse("due", chance.due()),
                    "when no inspection can keep the probability of failure of " + rope.id + " within its target",
                    REPLACE));
        }
        return ends;
    }

    private long left() {
        return time
                - Times.parse(
                        "to",
                        Objects.requireNonNull(rope.end.fatigue().budget()).to());
    }

    /** The twin dates an end that only an estimate puts in the past to tomorrow. */
    boolean hasCome() {
        return left() <= Times.DAY;
    }

    boolean isSoon() {
        return left() < LEAD;
    }

    String day() {
        return rope.shown.day(Times.text(time));
    }
}
