package org.ropetwin.core.fatigue;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ropetwin.core.Times;
import org.ropetwin.core.asset.FatigueSpec;
import org.ropetwin.core.ledger.Life;
import org.ropetwin.core.mechanism.Scope;
import org.ropetwin.core.mechanism.TwinState;
import org.ropetwin.core.question.Question;
import org.ropetwin.core.signal.History;
import org.ropetwin.core.signal.Tally;
import org.ropetwin.core.view.Answers;

/** The cycles and the damage that pages and reports draw or export. */
record FatigueAnswers(TwinState state, Scope scope) {
    private Optional<History> history(Life life) {
        return Optional.ofNullable(life.segment().channel())
                .map(name -> state.signals.get(name).history());
    }

    Answers.CycleMatrix cycles(Question.Cycles asked) {
        Life life = state.lifeAsked(asked.segment(), segment -> true, scope);
        List<Answers.CycleMatrix.CurvePoint> curve = new ArrayList<>();
        for (int step = 0; life.fatigue() != null && step <= 60; step++) {
            double rangeN = state.plan().breakingLoadN(life) * Math.pow(10, step / 20.0 - 3);
            curve.add(new Answers.CycleMatrix.CurvePoint(
                    rangeN, life.fatigue().rule().cyclesToFailure(rangeN)));
        }
        List<Answers.CycleMatrix.Cell> cells = history(life)
                .map(history -> CycleSum.counted(history.inFull(life.period().within(scope.period())))
                        .matrix())
                .orElse(List.of());
        return new Answers.CycleMatrix(
                life.segment().name(),
                cells,
                curve,
                life.fatigue() == null || cells.isEmpty()
                        ? null
                        : DamageClasses.of(cells, life.fatigue().rule()));
    }

    Answers.DamageTrend trend(Question.Trend asked) {
        Life life = state.lifeAsked(asked.segment(), segment -> true, scope);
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
        int rule = MinerSum.rule(state.plan(), life.segment());
        cuts.forEach(cut -> trend.time().add(Times.seconds(cut)));
        history.accumulate(life.period().from(), cuts, tally -> {
            CycleCount.Total total = CycleSum.counted(tally).total(rule);
            trend.damage().add(spec.priorDamage() + total.damage());
            trend.factoredDamage().add(spec.rule().factored(spec.priorDamage()) + total.factoredDamage());
        });
        return trend;
    }

    Answers.Residue residue(Question.Residue asked) {
        Life life = state.lifeAsked(asked.segment(), segment -> true, scope);
        return new Answers.Residue(
                life.segment().name(),
                life.segment().channel(),
                history(life)
                        .map(history -> CycleSum.counted(
                                        history.tally(life.period().within(scope.untilEnd())))
                                .residue())
                        .orElse(new double[0]),
                life.fatigue() == null ? null : life.fatigue().rule().curve());
    }
}
