package org.ropetwin.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.ropetwin.core.view.Budget;
import org.ropetwin.core.view.Reservation;
import org.ropetwin.core.view.TwinView;

/** What is not known of a rope. The twin's status is about its limits today; fitness also needs its age and an end of life. */
record NotKnown(AssetPeriod rope) {
    /** Of the life budget. Our proposal. */
    private static final double MUCH_ESTIMATED = 0.25;

    private Stream<Budget> budgets() {
        return rope.end.segments().stream()
                .flatMap(segment -> Stream.ofNullable(segment.fatigue().budget()));
    }

    /** What blinds the twin. The conclusion has rules of its own for what a {@link Reservation} rests on. */
    List<String> lacking() {
        return Reservation.anyGoverns(rope.end.status(), rope.end.governing()) ? List.of() : rope.end.unknowns();
    }

    /** By much, with no baseline to judge it. */
    boolean forceHasChanged() {
        return !rope.workings("force-change").isEmpty();
    }

    private boolean lacksBaseline() {
        return rope.end.kind().equals("stay-cable")
                && rope.end.baseline() == null
                && rope.workings("baseline").isEmpty();
    }

    boolean lacksAge() {
        return budgets()
                .anyMatch(budget -> !budget.installedKnown()
                        && budget.parts().stream().noneMatch(part -> part.kind() == Budget.Kind.PRIOR));
    }

    private Stream<TwinView.SegmentView> withFatigue() {
        return rope.end.segments().stream().filter(segment -> segment.fatigue().budget() != null);
    }

    boolean lacksLoads() {
        return withFatigue()
                .anyMatch(segment -> segment.forecast() == null
                        || (!segment.forecast().usedUp() && segment.forecast().shortRecord()));
    }

    private boolean mayBeUsedUp() {
        return withFatigue()
                .anyMatch(segment ->
                        segment.forecast() != null && segment.forecast().mayBeUsedUp());
    }

    boolean lacksEndOfLife() {
        return lacksLoads() || mayBeUsedUp();
    }

    boolean mayHaveParted() {
        return holds("possible-sensor-fault");
    }

    private boolean holds(String rule) {
        return rope.end.alerts().stream().anyMatch(alert -> alert.rule().equals(rule) && alert.active())
                || (rope.end.governing().criterion().equals(rule)
                        && !rope.end.governing().causeHasGone());
    }

    /** With any of these, the rope cannot be called fit. */
    List<String> decisive() {
        List<String> all = new ArrayList<>(rope.shown.sentences(lacking()));
        if (rope.provisional() != null) {
            all.add("The figures are provisional: " + rope.provisional());
        }
        if (lacksAge()) {
            all.add("The age is not on record, so any service before the first sample is missing from the life budget");
        }
        if (lacksLoads()) {
            all.add("There is too little usable load data to give an end of life, which takes a week at least");
        }
        if (mayBeUsedUp()) {
            all.add("By estimate, the life may be used up already");
        }
        if (mayHaveParted()) {
            all.add(0, "Its tension has dropped and stayed down. It may have parted, or its sensor may have failed");
        }
        if (holds("unassessed-finding")) {
            all.add("An inspection found wear that no model or rule weighs");
        }
        return all;
    }

    /** Those that have sent, and now give nothing usable. A counter of breaks may rightly be quiet. */
    List<TwinView.ChannelView> faultySensors() {
        return rope.end.channels().stream()
                .filter(channel -> !ReadingsSection.isCounter(channel)
                        && !Set.of(
                                        TwinView.ChannelState.SOUND,
                                        TwinView.ChannelState.NO_READINGS,
                                        TwinView.ChannelState.EXCLUDED)
                                .contains(channel.state()))
                .toList();
    }

    List<String> lesser() {
        List<String> all = new ArrayList<>();
        if (lacking().isEmpty()) {
            faultySensors().forEach(channel -> all.add("The sensor " + channel.name() + " gives no usable readings"));
        }
        if (rope.end.load() != null && rope.end.load().peakEstimated()) {
            all.add("The peak tension is estimated from the floater's motion, not measured");
        }
        if (lacksBaseline() && !forceHasChanged()) {
            all.add("No baseline force is given or learned, so a slow loss of force would raise no alert");
        }
        if (rope.standing("inspection").isEmpty()) {
            all.add("No inspection is on record, so the strength allows for no damage but what was reported");
        }
        Budget highest = rope.end.fatigue().budget();
        if (highest != null && highest.estimated() > MUCH_ESTIMATED * highest.total()) {
            all.add("Over a quarter of the life budget is estimated, not measured");
        }
        return all;
    }
}
