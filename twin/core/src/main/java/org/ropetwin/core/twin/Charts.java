package org.ropetwin.core.twin;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Fields;
import org.ropetwin.core.Samples;
import org.ropetwin.core.Times;
import org.ropetwin.core.asset.Channel;
import org.ropetwin.core.asset.FatigueSpec;
import org.ropetwin.core.asset.Segment;
import org.ropetwin.core.ledger.Life;
import org.ropetwin.core.question.Question;
import org.ropetwin.core.track.Count;
import org.ropetwin.core.track.Envelope;
import org.ropetwin.core.track.History;
import org.ropetwin.core.track.Tally;
import org.ropetwin.core.track.Track;
import org.ropetwin.core.view.Answers;
import org.ropetwin.mechanics.BadInputException;
import org.ropetwin.mechanics.rope.Rope;

/** The answers that pages and reports draw or export. */
final class Charts {
    private final State state;
    private final Scope scope;

    Charts(State state, Scope scope) {
        this.state = state;
        this.scope = scope;
    }

    private Channel channel(@Nullable String asked) {
        String name = asked != null ? asked : state.asset().segments().get(0).channel();
        if (name == null) {
            throw new BadInputException("channel: is missing");
        }
        return state.asset().channel(name);
    }

    /** The rope in the segment asked for, or else in the first that suits. */
    private Life life(@Nullable String asked, Predicate<Segment> suits) {
        List<Segment> all = state.asset().segments();
        Segment segment = Optional.ofNullable(asked)
                .map(state.asset()::segment)
                .or(() -> all.stream().filter(suits).findFirst())
                .orElse(all.get(0));
        return state.plan().lifeAt(segment, state.moment(scope));
    }

    private Optional<History> history(Life life) {
        return Optional.ofNullable(life.segment().channel())
                .map(name -> state.tracks.get(name).history());
    }

    Answers.Series series(Question.Series asked) {
        Channel channel = channel(asked.channel());
        return Envelope.of(state.tracks.get(channel.name()).history(), scope.period(), asked.points())
                .series(channel.name(), channel.measures().shownIn());
    }

    private interface Row {
        void add(long time, double raw, double value, String flag);
    }

    Answers.SamplePage samples(Question.SamplePage asked) {
        Channel channel = channel(asked.channel());
        int limit = asked.limit();
        Answers.SamplePage page = new Answers.SamplePage(
                channel.name(),
                channel.unit().symbol(),
                channel.measures().shownIn(),
                new ArrayList<>(),
                new ArrayList<>(),
                new ArrayList<>(),
                new ArrayList<>(),
                null);
        long[] next = {Times.END};
        Row row = (time, raw, value, flag) -> {
            if (page.time().size() == limit) {
                next[0] = Math.min(next[0], time);
                return;
            }
            page.time().add(Times.text(time));
            page.raw().add(Double.isNaN(raw) ? null : raw);
            page.value().add(Double.isNaN(raw) || Double.isNaN(value) ? null : value);
            page.flag().add(flag);
        };
        Track track = state.tracks.get(channel.name());
        if (asked.misdated()) {
            for (Samples block : track.misdated(Objects.requireNonNullElse(scope.asOf(), Times.END - 1))) {
                IntStream.range(0, block.size())
                        .filter(i -> scope.period().holds(block.times()[i]))
                        .forEach(i -> row.add(block.times()[i], block.values()[i], Double.NaN, "misdated"));
            }
        } else {
            track.history()
                    .read(
                            scope.period(),
                            tally -> next[0] != Times.END,
                            each -> row.add(each.time(), each.raw(), each.value(), Fields.word(each.kind())));
        }
        return new Answers.SamplePage(
                page.channel(),
                page.rawUnit(),
                page.unit(),
                page.time(),
                page.raw(),
                page.value(),
                page.flag(),
                Times.bound(next[0]));
    }

    Answers.CycleMatrix cycles(Question.Cycles asked) {
        Life life = life(asked.segment(), segment -> true);
        List<Answers.CycleMatrix.CurvePoint> curve = new ArrayList<>();
        for (int step = 0; life.fatigue() != null && step <= 60; step++) {
            double rangeN = state.plan().breakingLoadN(life) * Math.pow(10, step / 20.0 - 3);
            curve.add(new Answers.CycleMatrix.CurvePoint(
                    rangeN, life.fatigue().rule().cyclesToFailure(rangeN)));
        }
        return new Answers.CycleMatrix(
                life.segment().name(),
                history(life)
                        .map(history -> history.matrix(life.period().within(scope.period())))
                        .orElse(List.of()),
                curve);
    }

    Answers.DamageTrend trend(Question.Trend asked) {
        Life life = life(asked.segment(), segment -> true);
        Answers.DamageTrend trend =
                new Answers.DamageTrend(life.segment().name(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        int points = asked.points();
        FatigueSpec spec = life.fatigue();
        History history = history(life).orElse(null);
        Tally all = history == null ? null : history.tally(life.period().within(scope.period()));
        if (spec == null || history == null || all == null || all.isEmpty()) {
            return trend;
        }
        double span = (double) (all.last() + 1 - all.first());
        List<Long> cuts = IntStream.rangeClosed(0, points)
                .mapToObj(i -> all.first() + Math.round(span * i / points))
                .distinct()
                .toList();
        int rule = FatigueFigures.rule(state.plan(), life.segment());
        cuts.forEach(cut -> trend.time().add(Times.seconds(cut)));
        history.accumulate(life.period().from(), cuts, tally -> {
            Count.Total total = tally.count().total(rule);
            trend.damage().add(spec.priorDamage() + total.damage());
            trend.factoredDamage().add(spec.rule().factored(spec.priorDamage()) + total.factoredDamage());
        });
        return trend;
    }

    Answers.Residue residue(Question.Residue asked) {
        Life life = life(asked.segment(), segment -> true);
        return new Answers.Residue(
                life.segment().name(),
                life.segment().channel(),
                history(life)
                        .map(history -> history.tally(life.period().within(scope.untilEnd()))
                                .count()
                                .residue())
                        .orElse(new double[0]),
                life.fatigue() == null ? null : life.fatigue().rule().curve());
    }

    Answers.Section section(Question.Section asked) {
        Life life = life(asked.segment(), Segment::hasWires);
        StrengthFigures strength = StrengthFigures.of(state, life, scope);
        Rope rope = life.rope();
        return new Answers.Section(
                life.segment().name(),
                strength.view().state(),
                rope != null
                        ? rope.diameterM()
                        : Objects.requireNonNull(state.asset().conductor()).diameterM(),
                rope == null ? List.of() : rope.elements(),
                strength.result());
    }
}
