package org.ropetwin.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.view.Budget;
import org.ropetwin.core.view.TwinView;

/** What is not known of a rope. The twin's status is about its limits today; fitness also needs its age and an end of life. */
record NotKnown(AssetPeriod rope) {
    /** Of the life budget. Our proposal. */
    private static final double MUCH_ESTIMATED = 0.25;

    private Stream<Budget> budgets() {
        return rope.end.segments().stream()
                .flatMap(segment -> Stream.ofNullable(segment.fatigue().budget()));
    }

    boolean lacksAge() {
        return budgets()
                .anyMatch(budget -> !budget.installedKnown()
                        && budget.parts().stream().noneMatch(part -> part.kind() == Budget.Kind.PRIOR));
    }

    boolean lacksEndOfLife() {
        return rope.end.segments().stream()
                .anyMatch(segment -> segment.fatigue().budget() != null && isUndated(segment.forecast()));
    }

    private static boolean isUndated(TwinView.@Nullable Forecast forecast) {
        return forecast == null || (!forecast.usedUp() && (forecast.shortRecord() || forecast.mayBeUsedUp()));
    }

    /** With any of these, the rope cannot be called fit. */
    List<String> decisive() {
        List<String> all = new ArrayList<>(rope.shown.sentences(rope.end.unknowns()));
        if (rope.provisional() != null) {
            all.add("The figures are provisional: " + rope.provisional());
        }
        if (lacksAge()) {
            all.add("The age is not on record, so any service before the first sample is missing from the life budget");
        }
        if (lacksEndOfLife()) {
            all.add(
                    rope.end.forecast() != null && rope.end.forecast().mayBeUsedUp()
                            ? "By estimate, the life may be used up already"
                            : "There is too little usable load data to give an end of life, which takes a week at least");
        }
        return all;
    }

    /** Those that have sent, and now give nothing usable. A counter of breaks may rightly be quiet. */
    List<TwinView.ChannelView> faultySensors() {
        return rope.end.channels().stream()
                .filter(channel -> !channel.measures().equals("broken-wires")
                        && !Set.of(
                                        TwinView.ChannelState.SOUND,
                                        TwinView.ChannelState.NO_READINGS,
                                        TwinView.ChannelState.EXCLUDED)
                                .contains(channel.state()))
                .toList();
    }

    List<String> lesser() {
        List<String> all = new ArrayList<>();
        if (rope.end.unknowns().isEmpty()) {
            faultySensors().forEach(channel -> all.add("The sensor " + channel.name() + " gives no usable readings"));
        }
        if (rope.end.load() != null && rope.end.load().peakEstimated()) {
            all.add("The peak tension is estimated from the floater's motion, not measured");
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
