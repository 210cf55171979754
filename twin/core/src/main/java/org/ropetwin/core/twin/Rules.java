package org.ropetwin.core.twin;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.alert.Condition;
import org.ropetwin.core.view.Severity;

/** What the rules find in a twin's figures. {@code undecided} are the rules that cannot say just now. */
record Rules(List<Condition> conditions, Set<String> undecided) {
    /** {@code news} is the data's time of what the twin learnt last. */
    static Rules of(Figures figures, long news) {
        Rules rules = new Rules(new ArrayList<>(), new HashSet<>());
        if (figures.state().plan().retired() > figures.scope().moment()) {
            figures.segments().forEach(segment -> new RopeRules(figures, segment, rules).judge(news));
            new FittingRules(figures, rules).judge();
            new SensorRules(figures, rules).judge();
        }
        if (figures.state().tracks.stale()) {
            rules.undecided.addAll(List.of(
                    "fatigue",
                    "overload",
                    "wire-break-rate",
                    "socket-stress",
                    "force-deviation",
                    "residual-strength",
                    "discard-criterion"));
        }
        return rules;
    }

    /** Something that holds until a repair or a correction. */
    void lasting(
            Condition.Key key,
            @Nullable Severity severity,
            double magnitude,
            long occurred,
            Supplier<Condition.Detail> detail) {
        conditions.add(new Condition(
                key,
                Condition.Manner.LASTING,
                severity,
                () -> severity != null,
                magnitude,
                occurred,
                occurred,
                detail));
    }
}
