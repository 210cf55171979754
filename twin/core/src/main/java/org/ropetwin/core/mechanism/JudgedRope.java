package org.ropetwin.core.mechanism;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.alert.Excursion.Moment;
import org.ropetwin.core.alert.Excursion.Phase;
import org.ropetwin.core.alert.Rule;
import org.ropetwin.core.asset.Limits;
import org.ropetwin.core.ledger.Life;
import org.ropetwin.core.signal.Signal;
import org.ropetwin.core.signal.Tally;

/** One rope in one evaluation. One that has been replaced is seen over its whole life, with nothing supposed. */
public final class JudgedRope {
    private final Evaluation evaluation;
    private final Life life;
    private final boolean replaced;
    private final Map<Class<?>, Optional<?>> figures = new HashMap<>();
    private @Nullable List<JudgedRope> former;

    JudgedRope(Evaluation evaluation, Life life, boolean replaced) {
        this.evaluation = evaluation;
        this.life = life;
        this.replaced = replaced;
    }

    public Evaluation evaluation() {
        return evaluation;
    }

    public TwinState state() {
        return evaluation.state();
    }

    public Life life() {
        return life;
    }

    public Limits limits() {
        return evaluation.asset().limits();
    }

    /** That of its figures. */
    public Scope scope() {
        return replaced ? evaluation.scope().during(Period.ALL).withNothingSupposed() : evaluation.scope();
    }

    /** It has been replaced or retired, and no longer bears on the status. */
    public boolean ended() {
        return replaced || evaluation.isRetired();
    }

    /** The ropes that held its place before, oldest first. */
    public List<JudgedRope> former() {
        if (former == null) {
            former = state().plan().lives().get(life.segment().index()).stream()
                    .filter(earlier -> earlier.period().to() <= life.period().from())
                    .map(earlier -> new JudgedRope(evaluation, earlier, true))
                    .toList();
        }
        return former;
    }

    /** Works out one kind of figure once for an evaluation. A replaced rope's is kept for as long as its samples and {@code inputs} stay. */
    public <T> Optional<T> figure(Class<T> type, Object inputs, Supplier<@Nullable T> work) {
        Optional<?> known = figures.get(type);
        if (known == null) {
            known = !replaced
                    ? Optional.ofNullable(work.get())
                    : state().<Optional<T>>remember(
                                    type.getName() + " of former " + life.name(),
                                    List.of(
                                            inputs,
                                            scope().solveNow(),
                                            state().signals.all().stream()
                                                    .map(signal -> signal.versionUntil(
                                                            life.period().to()))
                                                    .toList()),
                                    () -> Optional.ofNullable(work.get()));
            figures.put(type, known);
        }
        return known.map(type::cast);
    }

    /** The same for a figure that rests on more than the rope's samples, and so is never kept beyond the evaluation. */
    public <T> T inEvaluation(Class<T> type, Supplier<T> work) {
        Optional<?> known = figures.get(type);
        if (known == null) {
            known = Optional.of(work.get());
            figures.put(type, known);
        }
        return type.cast(known.orElseThrow());
    }

    public String name() {
        return life.segment().name();
    }

    /** For a message about one segment among several. */
    public String of() {
        return evaluation.ropes().size() > 1 ? " of " + name() : "";
    }

    /** Names a stored review. */
    public String id(Rule rule, String subject) {
        return rule.word() + " " + life.name() + " " + subject;
    }

    /** The channel that governs it, if any does. */
    public @Nullable Signal load() {
        String channel = life.segment().channel();
        return channel == null ? null : state().signals.get(channel);
    }

    /** That channel over the rope's life so far. */
    public @Nullable Tally loadSoFar() {
        Signal load = load();
        return load == null
                ? null
                : figure(
                                Tally.class,
                                "",
                                () -> load.history().running(life.period().within(scope().untilEnd())))
                        .orElseThrow();
    }

    public Phase phase(boolean holds) {
        return ended() ? Phase.FORMER_ROPE : holds ? Phase.ACTIVE : Phase.OVER;
    }

    /** The first moment of the rope's life at which a channel's tally passes a test. {@code question} tells one test from another. */
    public Optional<Moment> firstTime(Signal signal, Rule rule, Object question, Predicate<Tally> reached) {
        return state().remember(
                        id(rule, signal.channel()),
                        List.of(question, signal.versionUntil(Times.DAWN)),
                        () -> signal.history()
                                .until(life().period(), reached)
                                .map(tally -> new Moment(tally.last(), tally.lastRecorded())));
    }
}
