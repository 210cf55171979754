package org.ropetwin.core.vibration;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.ropetwin.core.Period;
import org.ropetwin.core.Times;
import org.ropetwin.core.Words;
import org.ropetwin.core.alert.Condition;
import org.ropetwin.core.alert.Excursion;
import org.ropetwin.core.alert.Level;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.mechanism.Assessments;
import org.ropetwin.core.mechanism.Evaluation;
import org.ropetwin.core.view.Severity;
import org.ropetwin.mechanics.vibration.ModeShape;

/** Holds a stay's days of vibration against the owner's limits, and its damping against its own past. */
record ScreenRules(Evaluation evaluation, VibrationSpec spec, List<VibrationDay> days) {
    /** Swings with no longer a calm between them are one excursion. */
    private static final long APART = Times.HOUR;

    /** What the wind meets. */
    static double diameterM(Asset asset) {
        return asset.section(PipeSection.KEY)
                .map(PipeSection.Pipe::diameterM)
                .orElse(Objects.requireNonNull(asset.segments().get(0).rope()).diameterM());
    }

    void judge(Assessments out) {
        ScreenSection.Screen screen = ScreenSection.of(evaluation.asset());
        if (screen.amplitudeLimitM() != null || screen.angleLimitRad() != null) {
            add(out, VibrationRule.VIBRATION_AMPLITUDE, this::swings);
        }
        add(
                out,
                VibrationRule.DAMPING_FALL,
                () -> merged(
                        DampingTrend.of(days),
                        DampingTrend::falls,
                        (trend, low) -> Condition.Detail.of("The damping of mode " + trend.mode() + " has fallen from "
                                + Words.finePercent(low.against()) + " to " + Words.finePercent(low.ratio())
                                + ". Check the damper")));
        Double least = screen.leastScruton();
        if (least != null) {
            double perRatio = ModeShape.scruton(spec.stay().massKgPerM(), 1, diameterM(evaluation.asset()));
            add(
                    out,
                    VibrationRule.LOW_DAMPING,
                    () -> merged(
                            DampingTrend.of(days),
                            trend -> trend.below(least / perRatio),
                            (trend, low) -> Condition.Detail.of("The Scruton number of mode " + trend.mode() + " is "
                                            + Words.number(Math.round(10 * perRatio * low.ratio()) / 10.0)
                                            + "; the least is " + Words.number(least) + ". Rain and wind may drive it")
                                    .with("scruton", perRatio * low.ratio())));
        }
    }

    private void add(Assessments out, VibrationRule rule, Supplier<List<Excursion>> find) {
        List<Excursion> found = evaluation
                .state()
                .remember(
                        rule.word(),
                        List.of(days, evaluation.isRetired()),
                        () -> find.get().stream()
                                .map(each -> evaluation.isRetired() ? each.in(Excursion.Phase.FORMER_ROPE) : each)
                                .toList());
        Excursion holding = found.stream()
                .filter(each -> each.phase() == Excursion.Phase.ACTIVE)
                .findFirst()
                .orElse(null);
        // Only a limit of the owner's makes the stay's status wait for the screen.
        boolean settled = !evaluation.state().monitor(VibrationLog.class).isBehind()
                || (rule == VibrationRule.DAMPING_FALL && found.isEmpty());
        out.add(
                rule,
                "vibration",
                holding == null ? null : holding.level().severity(),
                () -> Objects.requireNonNull(holding).detail().get(),
                () -> new Condition.Course(found, settled));
    }

    private List<Excursion> swings() {
        List<List<VibrationDay.Over>> runs = new ArrayList<>();
        long until = Times.DAWN;
        for (VibrationDay.Over over :
                days.stream().flatMap(day -> day.over().stream()).toList()) {
            if (over.start() > until) {
                runs.add(new ArrayList<>());
            }
            runs.get(runs.size() - 1).add(over);
            until = over.end() + APART;
        }
        return runs.stream().map(this::swing).toList();
    }

    private static Level level(VibrationDay.Over over) {
        return new Level(over.usage() >= 2 ? Severity.CRITICAL : Severity.WARNING, over.usage());
    }

    private Excursion swing(List<VibrationDay.Over> run) {
        VibrationDay.Over worst = run.stream()
                .max(Comparator.comparingDouble(VibrationDay.Over::usage))
                .orElseThrow();
        VibrationDay.Over last = run.get(run.size() - 1);
        Condition.Detail detail = Condition.Detail.of("The stay swung by "
                        + Words.millimetres(Math.rint(1000 * worst.amplitudeM()) / 1000) + ", mostly in mode "
                        + worst.mode() + ", and by " + Words.number(Math.rint(1e4 * worst.angleRad()) / 10)
                        + " mrad at its anchorage"
                        + (worst.windMs() == null ? "" : ", in a wind of " + Math.round(worst.windMs()) + " m/s")
                        + ". That is " + Words.percent(worst.usage()) + " of the limit")
                .with("amplitudeM", worst.amplitudeM())
                .with("mode", worst.mode())
                .with("usage", worst.usage());
        return new Excursion(
                new Period(run.get(0).start(), last.end()),
                accepted -> run.stream()
                        .filter(over -> level(over).worseThan(accepted))
                        .findFirst()
                        .map(over -> new Excursion.Moment(over.end() - 1, over.recorded()))
                        .orElse(new Excursion.Moment(last.end() - 1, last.recorded())),
                new Excursion.Moment(last.end() - 1, last.recorded()),
                days.get(days.size() - 1).last() - last.end() < APART ? Excursion.Phase.ACTIVE : Excursion.Phase.OVER,
                level(worst),
                worst.usage(),
                0,
                () -> detail);
    }

    /** Modes that are low at once have one cause, which the lowest mode tells of. */
    private static List<Excursion> merged(
            List<DampingTrend> trends,
            Function<DampingTrend, List<DampingTrend.Low>> lows,
            BiFunction<DampingTrend, DampingTrend.Low, Condition.Detail> describe) {
        List<Excursion> all = new ArrayList<>();
        for (DampingTrend trend : trends) {
            for (DampingTrend.Low low : lows.apply(trend)) {
                VibrationDay found = low.run().get(1).day();
                VibrationDay last = low.run().get(low.run().size() - 1).day();
                Period span = new Period(low.run().get(0).day().start(), last.start() + Times.DAY);
                if (all.stream().noneMatch(known -> known.span().overlaps(span))) {
                    all.add(new Excursion(
                            span,
                            accepted -> new Excursion.Moment(found.last() - 1, found.recorded()),
                            new Excursion.Moment(last.last() - 1, last.recorded()),
                            low.holds() ? Excursion.Phase.ACTIVE : Excursion.Phase.OVER,
                            new Level(Severity.WARNING, 0),
                            low.ratio(),
                            0,
                            () -> describe.apply(trend, low).with("mode", trend.mode())));
                }
            }
        }
        all.sort(Comparator.comparingLong(each -> each.span().from()));
        return all;
    }
}
