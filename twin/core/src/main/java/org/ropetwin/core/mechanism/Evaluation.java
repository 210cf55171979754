package org.ropetwin.core.mechanism;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Period;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.asset.Channel;
import org.ropetwin.core.asset.Segment;
import org.ropetwin.core.signal.Tally;

/** A twin as it is seen at one moment and over one period, with the figures of each mechanism. */
public final class Evaluation {
    private final TwinState state;
    private final Scope scope;
    private final List<JudgedRope> ropes = new ArrayList<>();
    private final List<Figures> figures = new ArrayList<>();

    private Evaluation(TwinState state, Scope scope) {
        this.state = state;
        this.scope = scope;
    }

    public static Evaluation at(TwinState state, Scope scope) {
        Evaluation evaluation = new Evaluation(state, scope);
        for (Segment segment : state.asset().segments()) {
            evaluation.ropes.add(new JudgedRope(evaluation, state.plan().lifeAt(segment, state.moment(scope)), false));
        }
        state.mechanisms
                .list()
                .forEach(mechanism ->
                        state.outage.attempt(mechanism, () -> evaluation.figures.add(mechanism.figures(evaluation))));
        return evaluation;
    }

    public TwinState state() {
        return state;
    }

    public Scope scope() {
        return scope;
    }

    public Asset asset() {
        return state.asset();
    }

    /** The one in each segment at the moment looked at. */
    public List<JudgedRope> ropes() {
        return ropes;
    }

    public boolean isRetired() {
        return state.plan().retired() <= state.moment(scope);
    }

    /** Whether the figures of some mechanism are not there, since it waits for the archive. */
    public boolean isPartial() {
        return figures.size() < state.mechanisms.list().size();
    }

    public List<Figures> figures() {
        return figures;
    }

    public <F extends Figures> F figures(Class<F> type) {
        for (Figures each : figures) {
            if (type.isInstance(each)) {
                return type.cast(each);
            }
        }
        if (isPartial() && state.outage.isOn()) {
            throw state.outage.cause();
        }
        throw new IllegalStateException("The mechanism of " + type.getSimpleName() + " must come earlier in the list");
    }

    /** The first of some channels that has a counted sample in a period, over that period. */
    public @Nullable Tally firstWithValues(List<Channel> channels, Period period) {
        return channels.stream()
                .map(channel -> state.signals.get(channel.name()).history().running(period))
                .filter(tally -> tally.extremes().any())
                .findFirst()
                .orElse(null);
    }
}
